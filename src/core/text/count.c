#include "core/text/labels.h"

#include <stdlib.h>

#define DIGITS "0123456789"

static const char *const withheld[] = {"",
                                       ":",
                                       ".",
                                       "..",
                                       "...",
                                       "*",
                                       "**",
                                       "x",
                                       "c",
                                       "[x]",
                                       "[c]",
                                       "[z]",
                                       "[u]",
                                       "na",
                                       "n/a",
                                       "n.a.",
                                       "#n/a",
                                       "null",
                                       "suppressed",
                                       "confidential",
                                       "not applicable",
                                       "not available",
                                       "missing",
                                       "unreliable"};

/* Eurostat's flags, or a remark in brackets, after a figure. */
static bool
is_flag(const char *text)
{
	size_t length = strlen(text);

	if (length == 0 || strcmp(text, "*") == 0 || strcmp(text, " *") == 0)
		return true;
	if (text[0] != ' ')
		return false;
	if (strcmp(text, " (unreliable)") == 0 ||
	    (length == 4 && text[1] == '[' && text[3] == ']' && strchr("bepru", text[2])))
		return true;
	return length <= 5 && strspn(text + 1, "bcdefinprsuz") == length - 1;
}

/* Copies the digits of a whole number, whose thousands may be set off by one kind of mark. */
static bool
copy_whole_part(const char *text, size_t length, char *digits)
{
	size_t group = strspn(text, DIGITS);

	if (group < length && (group == 0 || group > 3 || text[0] == '0' || (length - group) % 4 != 0))
		return false;
	for (size_t i = 0; i < length; i++)
	{
		bool at_mark = i >= group && (i - group) % 4 == 0;

		if (at_mark ? text[i] != text[group] : !strchr(DIGITS, text[i]))
			return false;
		if (!at_mark)
			*digits++ = text[i];
	}
	return true;
}

static bool
read_with_mark(const char *figure, char decimal_mark, double *count)
{
	const char *mark = strchr(figure, decimal_mark), *fraction = mark ? mark + 1 : "";
	char *digits = NEW(char, strlen(figure) + 1);

	if (fraction[strspn(fraction, DIGITS)] ||
	    !copy_whole_part(figure, mark ? (size_t) (mark - figure) : strlen(figure), digits))
		return false;
	/* An exponent places the point, since strtod's decimal mark follows the locale. */
	*count = strtod(core_format("%s%se-%d", digits, fraction, (int) strlen(fraction)), NULL);
	return *count <= MAX_AMOUNT;
}

Reading
read_count(const char *text, char decimal_mark, double *count)
{
	char *figure = plain_text(text);

	if (position_of_name(figure, withheld, COUNT_OF(withheld)) >= 0 ||
	    (figure[0] == ':' && is_flag(figure + 1)))
		return READ_MISSING;
	if (figure[0] == '<' && strpbrk(figure, DIGITS) && !figure[strspn(figure, "<= " DIGITS)])
		return READ_MISSING;
	/* Some offices write a dash for none, and some for withheld. */
	if (figure[strspn(figure, "-")] == '\0')
		return READ_AMBIGUOUS;

	size_t length = strspn(figure, DIGITS " ,.'");

	while (length > 0 && !strchr(DIGITS, figure[length - 1]))
		length--;
	if (length == 0 || !is_flag(figure + length))
		return READ_INVALID;
	figure[length] = '\0';
	if (decimal_mark)
		return read_with_mark(figure, decimal_mark, count) ? READ_VALUE : READ_INVALID;

	double with_comma;
	bool point_reads = read_with_mark(figure, '.', count),
	     comma_reads = read_with_mark(figure, ',', &with_comma);

	if (!point_reads && !comma_reads)
		return READ_INVALID;
	if (!point_reads)
		*count = with_comma;
	/* A count is whole, so 1,234 is over a thousand; but 1.234 is also how programs write a fraction. */
	return point_reads && comma_reads && *count != with_comma && strchr(figure, '.') ? READ_AMBIGUOUS
	                                                                                 : READ_VALUE;
}
