#include "core/labels/period_label.h"

#include "core/labels/vocabulary.h"

static const char *const months[] = {
    "jan|janu*|janv*|janeiro|ene|enero|gen|gennaio|stycz*",
    "feb|febr*|febb*|fev*|lut*",
    "mar|march|mars|marz*|mrz|marco|marts|maart|mrt|marca",
    "apr|april*|avr|avril|abr|abril|kwie*",
    "may|mayo|mai|maio|mag|maggio|mei|maj|maja",
    "jun|june|juni|junio|junho|juin|giu|giugno|czerw*",
    "jul|july|juli|julio|julho|juil*|lug|luglio|lipca|lipiec",
    "aug|august*|aout|ago|agosto|sierp*",
    "sep|sept*|set|setem*|settem*|wrze*",
    "oct|octo*|octu*|okt|oktober|out|outubro|ott|ottobre|pazdz*",
    "nov|novem*|noviem*|listop*",
    "dec|decem*|dez|dezem*|dic|diciem*|dicem*|des|desember|grud*",
};

#define WEEKS 53

#define REMARKS "provis*|provvis*|prelim*|vorlaufig*|voorlopig*|partial|estimate*|revised|final|and|p|e|r|b"
#define SAYS_NOTHING YEAR_WORDS "|" SMALL_WORDS "|x|y|mid|st|nd|rd|th|er|t|z|jj|ended|ending|to|bis|a"

/* What a label holds besides its first year. */
typedef struct Parts
{
	int numbers[3], count;
	int month, per_year; /* the second from a letter, as in 2020Q1 */
	bool year_is_first, has_second_year, has_slash;
} Parts;

int
month_of(const Token *token)
{
	for (int i = 0; i < COUNT_OF(months); i++)
		if (is_word_in(token, months[i]))
			return i + 1;
	return 0;
}

bool
is_year(const Token *token)
{
	return token->kind == TOKEN_NUMBER && strlen(token->text) == 4 && token->number >= FIRST_YEAR &&
	       token->number <= LAST_YEAR;
}

bool
is_remark(const Token *token)
{
	return is_word_in(token, REMARKS);
}

static int
parts_per_year(const Token *token)
{
	if (is_word_in(token, "q|k|kw|quarter"))
		return 4;
	if (is_word_in(token, "m|mm"))
		return 12;
	return is_word_in(token, "w|v|u|week") ? WEEKS : 0;
}

static bool
add_token(PeriodLabel *period, Parts *parts, const Token *token)
{
	if (is_year(token) && period->year == 0)
	{
		period->year = token->number;
		parts->year_is_first = parts->count == 0;
	}
	else if (is_year(token))
		parts->has_second_year = true;
	else if (token->kind == TOKEN_NUMBER)
	{
		if (strlen(token->text) > 2 || parts->count == COUNT_OF(parts->numbers))
			return false;
		parts->numbers[parts->count++] = (int) token->number;
	}
	else if (token->kind == TOKEN_SIGN)
	{
		parts->has_slash |= is_sign(token, "/");
		return is_sign(token, "-./,_'");
	}
	else if (month_of(token))
		parts->month = month_of(token);
	else if (parts_per_year(token))
		parts->per_year = parts_per_year(token);
	else
		return is_word_in(token, SAYS_NOTHING);
	return true;
}

/* Missing if there is no such day. Months count as equal, which keeps dates apart and in order. */
static double
elapsed_at(int month, int day)
{
	return month >= 1 && month <= 12 && day >= 1 && day <= 31 ? (month - 1 + (day - 1) / 31.0) / 12 : NAN;
}

static void
set_kind(PeriodLabel *period, const Parts *parts)
{
	int first = parts->numbers[0], second = parts->numbers[1];

	period->kind = parts->count == 2 || (parts->count == 1 && parts->month) ? PERIOD_DATE : PERIOD_PART;
	if (parts->has_second_year)
		period->kind = PERIOD_SPAN;
	else if (parts->month)
		period->elapsed = elapsed_at(parts->month, parts->count > 0 ? first : 1);
	else if (parts->count == 1 && parts->per_year == WEEKS && (first == 0 || first == UNKNOWN_WEEK))
		period->elapsed = first == 0 ? 0 : 1 - JUST_BEFORE;
	else if (parts->count == 0 || (parts->count == 1 && first == 0))
		period->kind = PERIOD_YEAR; /* also as 2019.0 or 2019JJ00 */
	else if (parts->count == 1 && parts->per_year)
		period->elapsed = first <= parts->per_year ? (first - 1.0) / parts->per_year : NAN;
	else if (parts->count == 1 && first > 12)
		period->kind =
		    parts->year_is_first && first > fmod(period->year, 100) ? PERIOD_SPAN : PERIOD_UNREADABLE;
	else if (parts->count == 1)
		period->elapsed = elapsed_at(first, 1);
	else
		period->elapsed = parts->year_is_first ? elapsed_at(first, second) : elapsed_at(second, first);
	period->elapsed_if_month_first = period->elapsed;
	if (parts->count == 2 && parts->has_slash && !parts->year_is_first && !parts->has_second_year)
		period->elapsed_if_month_first = elapsed_at(first, second);
	if (parts->count == 3 || (isnan(period->elapsed) && isnan(period->elapsed_if_month_first)))
		period->kind = PERIOD_UNREADABLE;
}

/* Takes a remark or a time of day off the end, and returns how many tokens are left. */
static int
take_remark(PeriodLabel *period, const Words *words)
{
	const Token *tokens = words->tokens, *last = &tokens[words->count - 1];
	bool is_starred = is_sign(last, "*");

	for (int i = 1; i < words->count; i++)
	{
		bool in_brackets =
		    is_sign(&tokens[i], "([") && is_sign(last - is_starred, ")]") && last > &tokens[i + 1];
		bool is_change = is_sign(&tokens[i], "+-") && words->count == 2;

		if (is_sign(&tokens[i], ":"))
			return i - 1;
		if (!in_brackets && !is_change && !is_sign(&tokens[i], "*") && !is_remark(&tokens[i]))
			continue;
		period->remark_start = tokens[i + (in_brackets && !is_starred)].start;
		period->remark_end = last[-(in_brackets && !is_starred)].end;
		return i;
	}
	return words->count;
}

PeriodLabel
read_period_label(const char *label)
{
	PeriodLabel period = {0};
	Parts parts = {0};
	Words words;

	split_words(label, &words);
	if (words.count == 0 || words.is_cut_short)
		return period;

	int count = take_remark(&period, &words);

	for (int i = 0; i < count; i++)
		if (!add_token(&period, &parts, &words.tokens[i]))
			return (PeriodLabel){0};
	if (period.year == 0 && parts.month && parts.count == 2)
		period.year = full_year(parts.numbers[--parts.count]);
	if (period.year == 0)
		return (PeriodLabel){0};
	set_kind(&period, &parts);
	if (words.count == 2 && is_sign(&words.tokens[1], "-"))
		period.year -= JUST_BEFORE;
	return period;
}
