#include "core/workbooks/number_format.h"

#include <float.h>
#include <stdio.h>
#include <stdlib.h>

#include "core/labels/calendar.h"

#define SECONDS_A_DAY 86400
#define LAST_SERIAL_DAY 2957003 /* the year 9999, counted from 1904 */
/* Spreadsheets count a 29 February 1900, which never was. */
#define FALSE_LEAP_DAY 60
#define LONGEST_CODE 15

NumberFormat
built_in_format(long id)
{
	bool is_east_asian_date = (id >= 27 && id <= 31) || id == 36 || (id >= 50 && id <= 58);

	if (id == 17)
		return (NumberFormat){AS_MONTH};
	return (NumberFormat){(id >= 14 && id <= 16) || id == 22 || is_east_asian_date ? AS_DATE : AS_NUMBER};
}

/* Whether the format's first section has the letter outside its quotes, brackets and escapes. */
static bool
has_field(const char *code, char letter)
{
	for (const char *at = code; *at && *at != ';'; at++)
	{
		const char *end = *at == '"' ? strchr(at + 1, '"') : *at == '[' ? strchr(at, ']') : at;

		if (!end)
			return false;
		if ((*at | ' ') == letter)
			return true;
		at = strchr("\\_*", *at) && at[1] ? at + 1 : end;
	}
	return false;
}

NumberFormat
custom_format(const char *code)
{
	size_t zeros = strspn(code, "0"), digits = strspn(code, "0#");
	bool has_month = has_field(code, 'm') && !has_field(code, 'h') && !has_field(code, 's');

	if (has_field(code, '0') || has_field(code, '#'))
	{
		if (digits > 0 && code[digits + strspn(code + digits, "\"\\ ")] == '+')
			return (NumberFormat){AS_OPEN_AGE};
		return zeros > 1 && zeros <= LONGEST_CODE && !code[zeros] ? (NumberFormat){AS_CODE, (uint8_t) zeros}
		                                                          : (NumberFormat){AS_NUMBER};
	}
	if (has_field(code, 'd'))
		return (NumberFormat){AS_DATE};
	if (has_month)
		return (NumberFormat){AS_MONTH};
	return (NumberFormat){has_field(code, 'y') ? AS_YEAR : AS_NUMBER};
}

static void
show_date(double serial, FormatKind kind, bool counts_from_1904, char *shown)
{
	double all_seconds = round(serial * SECONDS_A_DAY), days = floor(all_seconds / SECONDS_A_DAY);
	int seconds = (int) (all_seconds - days * SECONDS_A_DAY);
	double day = counts_from_1904 ? day_number(1904, 1, 1) + days
	                              : day_number(1899, 12, 30) + days + (days < FALSE_LEAP_DAY);
	int width = kind == AS_YEAR ? 4 : kind == AS_MONTH ? 7 : 10;

	snprintf(shown, LONGEST_SHOWN_NUMBER, "%.*s", width, day_text(day));
	if (kind == AS_DATE && seconds > 0)
		snprintf(shown + width, LONGEST_SHOWN_NUMBER - width, " %02d:%02d:%02d", seconds / 3600,
		         seconds / 60 % 60, seconds % 60);
}

bool
show_number(double number, NumberFormat format, bool counts_from_1904, char *shown)
{
	bool is_whole = number == floor(number) && fabs(number) < 1e15;
	bool is_date = format.kind == AS_YEAR || format.kind == AS_MONTH || format.kind == AS_DATE;

	if (is_date && number >= 0 && number <= LAST_SERIAL_DAY)
	{
		show_date(number, format.kind, counts_from_1904, shown);
		return false;
	}
	if (is_whole)
	{
		snprintf(shown, LONGEST_SHOWN_NUMBER, "%0*lld%s", format.digits, (long long) number,
		         format.kind == AS_OPEN_AGE ? "+" : "");
		return format.kind != AS_OPEN_AGE;
	}
	for (int digits = DBL_DIG; digits <= DBL_DIG + 2; digits++)
	{
		snprintf(shown, LONGEST_SHOWN_NUMBER, "%.*g", digits, number);
		if (strtod(shown, NULL) == number)
			break;
	}
	return true;
}
