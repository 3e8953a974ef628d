#include "core/labels/figure.h"

#include <stdio.h>
#include <stdlib.h>

#include "core/base/checks.h"
#include "core/base/limits.h"
#include "core/labels/plain_text.h"

#define DIGITS "0123456789"
#define EXACT_DIGITS 15
#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
/* Eurostat's, which stand in any order. */
#define FLAG_LETTERS "bcdefinprsuz"

static const char *const missing_marks[] = {
    ":",       ".",
    "..",      "...",
    "....",    "./.",
    "_",       "na",
    "n/a",     "n.a.",
    "n.a",     "n/d",
    "nd",      "n.d.",
    "nan",     "#n/a",
    "#nv",     "null",
    "\\n",     "[x]",
    "[z]",     "k.a.",
    "none",    "not applicable",
    "s.o.",    "not available",
    "missing",
};

static const char *const withheld_marks[] = {
    "*",    "**",         "***",          "#",          "/",      "[c]", "[u]", "np",
    "n.p.", "suppressed", "confidential", "unreliable", "masked",
};

static bool
is_among(const char *text, const char *const *marks, int count)
{
	for (int i = 0; i < count; i++)
		if ((text[0] | ' ') == (marks[i][0] | ' ') && (text[1] | ' ') == (marks[i][1] | ' ') &&
		    is_same_word(text, marks[i]))
			return true;
	return false;
}

static bool
consists_of(const char *text, const char *characters)
{
	return text[strspn(text, characters)] == '\0';
}

bool
is_flag(const char *text)
{
	size_t length = strlen(text), inside = length > 2 ? strspn(text + 1, LETTERS " ,") : 0;
	const char *observation_status = strchr(text, '@');

	if (length > 2 && strchr("([", text[0]) && inside == length - 2 && strchr(")]", text[length - 1]))
		return true;
	if (observation_status)
		return length <= 8 && consists_of(text, LETTERS "@");
	return length <= 4 && (consists_of(text, FLAG_LETTERS) || consists_of(text, "*%") ||
	                       (length == 1 && strchr("BEPRSU", text[0])));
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

		if (at_mark ? text[i] != text[group] : !is_digit(text[i]))
			return false;
		if (!at_mark)
			*digits++ = text[i];
	}
	*digits = '\0';
	return true;
}

/* Missing if the mark cannot be the decimal one. */
static double
value_with_mark(const char *number, char decimal_mark, int exponent, int *decimals)
{
	const char *mark = strchr(number, decimal_mark), *fraction = mark ? mark + 1 : "";
	char whole[LONGEST_FIGURE + 1], spelled[2 * LONGEST_FIGURE + 16];

	if (!consists_of(fraction, DIGITS) ||
	    !copy_whole_part(number, mark ? (size_t) (mark - number) : strlen(number), whole))
		return NAN;
	*decimals = (int) strlen(fraction) - exponent;
	if (*decimals == 0 && !mark && strlen(whole) <= EXACT_DIGITS)
		return (double) strtoll(whole, NULL, 10);
	/* An exponent places the point, since strtod's decimal mark follows the locale. */
	snprintf(spelled, sizeof spelled, "%s%se%d", whole, fraction, -*decimals);

	double value = strtod(spelled, NULL);

	return value <= MAX_AMOUNT ? value : NAN;
}

/* Takes an exponent, as in R's 1e+05. */
static int
take_exponent(char **rest)
{
	char *digits = *rest + 1;

	if (**rest != 'e' && **rest != 'E')
		return 0;
	digits += *digits == '+' || *digits == '-';
	if (!is_digit(*digits) || strspn(digits, DIGITS) > 3)
		return 0;
	return (int) strtol(*rest + 1, rest, 10);
}

static void
set_flag(WrittenFigure *figure, const char *flag)
{
	memcpy(figure->flag, flag, strlen(flag) + 1);
}

static FigureKind
read_number(char *text, WrittenFigure *figure)
{
	double sign = text[0] == '-' ? -1 : 1;
	char *number = text + (sign < 0);
	size_t length = strspn(number, DIGITS " ,.'");

	while (length > 0 && !is_digit(number[length - 1]))
		length--;

	char *rest = number + length;
	int exponent = take_exponent(&rest);

	rest += *rest == ' ';
	if (length == 0 || (*rest && !is_flag(rest)))
		return FIGURE_TEXT;
	set_flag(figure, rest);
	number[length] = '\0';
	figure->with_point = sign * value_with_mark(number, '.', exponent, &figure->decimals_with_point);
	figure->with_comma = figure->with_point;
	figure->decimals_with_comma = figure->decimals_with_point;
	if (strpbrk(number, ".,"))
		figure->with_comma = sign * value_with_mark(number, ',', exponent, &figure->decimals_with_comma);
	return isnan(figure->with_point) && isnan(figure->with_comma) ? FIGURE_TEXT : FIGURE_NUMBER;
}

static FigureKind
read_mark(const char *text, WrittenFigure *figure)
{
	set_flag(figure, text);
	if (is_among(text, missing_marks, COUNT_OF(missing_marks)))
		return FIGURE_MISSING;
	if (text[0] == ':' && strlen(text) <= 8 && consists_of(text + 1, LETTERS "@ "))
	{
		set_flag(figure, text + 1 + (text[1] == ' '));
		return strpbrk(text, "cC") ? FIGURE_WITHHELD : FIGURE_MISSING;
	}
	if (is_among(text, withheld_marks, COUNT_OF(withheld_marks)) ||
	    (text[0] == '<' && strpbrk(text, DIGITS) && consists_of(text, "<= " DIGITS)))
		return FIGURE_WITHHELD;
	if (consists_of(text, "-"))
		return FIGURE_DASH;
	return text[1] == '\0' && strchr("cfsuxzCFSUXZ", text[0]) ? FIGURE_LETTER : FIGURE_TEXT;
}

/* Most cells are digits alone. */
static bool
read_bare_count(const char *text, WrittenFigure *figure)
{
	int64_t count = 0;
	int length = 0;

	for (; is_digit(text[length]) && length < EXACT_DIGITS; length++)
		count = 10 * count + (text[length] - '0');
	if (length == 0 || text[length])
		return false;
	figure->kind = FIGURE_NUMBER;
	figure->with_point = figure->with_comma = (double) count;
	return true;
}

void
read_figure(const char *text, WrittenFigure *figure)
{
	char plain[LONGEST_FIGURE + 1];

	figure->with_point = figure->with_comma = NAN;
	figure->decimals_with_point = figure->decimals_with_comma = 0;
	figure->flag[0] = '\0';
	figure->kind = FIGURE_TEXT;
	if (read_bare_count(text, figure))
		return;
	if (strnlen(text, sizeof plain) == sizeof plain)
		return;
	write_plain_text(text, plain);
	if (plain[0] == '\0')
		figure->kind = FIGURE_EMPTY;
	else if (is_digit(plain[0]) || (strchr("-.,", plain[0]) && strpbrk(plain, DIGITS)))
		figure->kind = read_number(plain, figure);
	else
		figure->kind = read_mark(plain, figure);
}

double
parse_count(const char *text, char decimal_mark)
{
	WrittenFigure figure;
	char *plain = NEW(char, strlen(text) + 1);

	write_plain_text(text, plain);
	read_figure(plain, &figure);

	/* A count is whole, so 1,234 is over a thousand; but 1.234 is also how programs write a fraction. */
	bool takes_comma = decimal_mark ? decimal_mark == ',' : isnan(figure.with_point);
	double count = takes_comma ? figure.with_comma : figure.with_point;
	bool reads_two_ways =
	    !decimal_mark && strchr(text, '.') && fabs(figure.with_comma - figure.with_point) > 0;

	if (figure.kind == FIGURE_DASH || reads_two_ways)
		core_fail(FAULT_SYNTAX,
		          reads_two_ways
		              ? "Say which mark is the decimal one: decimal_mark => '.' or ','."
		              : "A dash means none in some tables and withheld in others; replace it with 0 or NULL.",
		          "the count \"%s\" is ambiguous", core_shown_text(text));
	if (figure.kind == FIGURE_TEXT || (figure.kind == FIGURE_NUMBER && !(count >= 0)))
		core_fail(FAULT_SYNTAX,
		          "Counts look like 1234, 1,234, 1 234, 12.5, 123 p or Suppressed; check decimal_mark too.",
		          "cannot read the count \"%s\"", core_shown_text(text));
	return count;
}
