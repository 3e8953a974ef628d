#include "core/labels/period_dates.h"

#include "core/base/checks.h"
#include "core/labels/period_label.h"
#include "core/labels/vocabulary.h"

#define WEEK_WORDS "w|wk|v|u|week|weeks|woche|kalenderwoche|semaine|semana|settimana|uge|uke|vecka|tydz*"
#define DAY_WORDS "day|days|dag|dagen"
#define END_WORDS "ending|ended|end"
#define FILLERS YEAR_WORDS "|" SMALL_WORDS "|starting|beginning|commencing|st|nd|rd|th|er|jj"

typedef enum Unit
{
	NO_UNIT,
	WEEK,
	MONTH,
	QUARTER
} Unit;

/* What a label holds. */
typedef struct Pieces
{
	int year, month; /* the second from a name */
	int numbers[3], count;
	Unit unit;
	bool year_is_first, has_slash, is_ending;
	bool is_cut_at_new_year; /* as the weeks of Statistics Netherlands are */
	int stated_days;
} Pieces;

static const DayRange unreadable = {NAN, 0}, unknown = {NAN, NAN}, ambiguous = {NAN, 1};

static Unit
unit_of(const Token *token, const Token *end)
{
	/* KW is a German week, and in a code such as 2020KW01 a Dutch quarter. */
	if (is_word_in(token, "kw") && token + 1 < end && token[1].kind == TOKEN_NUMBER)
		return token[1].number <= 4 && token->start == 4 ? QUARTER : WEEK;
	if (is_word_in(token, WEEK_WORDS))
		return WEEK;
	if (is_word_in(token, "m|mm|month"))
		return MONTH;
	return is_word_in(token, "q|k|quarter|kwartaal|quartal|trimestre") ? QUARTER : NO_UNIT;
}

static bool
add_number(Pieces *pieces, const Token *token)
{
	size_t digits = strlen(token->text);
	int number = digits <= 8 ? (int) token->number : 0;

	if (is_year(token) && pieces->year == 0)
	{
		pieces->year = number;
		pieces->year_is_first = pieces->count == 0;
	}
	else if (digits == 8 && pieces->year == 0 && pieces->count == 0)
		*pieces = (Pieces){number / 10000, 0,    {number / 100 % 100, number % 100}, 2,
		                   pieces->unit,   true, .is_ending = pieces->is_ending};
	else if (digits == 3 && pieces->unit == WEEK && pieces->count == 0 && number <= 153 &&
	         (number > 100 || number == 0))
	{
		pieces->numbers[pieces->count++] = number % 100; /* 2020W105 is a span of one week */
		pieces->is_cut_at_new_year = true;
	}
	else if (digits <= 2 && pieces->count < COUNT_OF(pieces->numbers))
		pieces->numbers[pieces->count++] = number;
	else
		return false;
	return true;
}

static bool
gather_pieces(Pieces *pieces, const Token *token, const Token *end)
{
	for (; token < end; token++)
	{
		bool is_letter_of_code =
		    is_word_in(token, "x") && token + 1 < end && strcmp(token[1].text, "000") == 0;

		pieces->has_slash |= is_sign(token, "/");
		if (token->kind == TOKEN_NUMBER && token + 1 < end && is_word_in(token + 1, DAY_WORDS))
		{
			pieces->stated_days = (int) fmin(token++->number, 8);
			pieces->is_cut_at_new_year = true;
		}
		else if (token->kind == TOKEN_NUMBER)
		{
			if (!add_number(pieces, token))
				return false;
		}
		else if (month_of(token) && pieces->month == 0)
			pieces->month = month_of(token);
		else if ((unit_of(token, end) || is_letter_of_code) && pieces->unit == NO_UNIT)
			pieces->unit = is_letter_of_code ? WEEK : unit_of(token, end);
		else if (is_word_in(token, END_WORDS))
			pieces->is_ending = true;
		else if (!is_sign(token, "-./,_'()[]*") && !is_word_in(token, FILLERS) && !is_remark(token))
			return false;
	}
	return true;
}

static DayRange
months_from(int year, int month, int count)
{
	return month >= 1 && month <= 12
	           ? (DayRange){day_number(year, month, 1), day_number(year, month + count, 1)}
	           : unreadable;
}

static DayRange
one_day(int year, int month, int day)
{
	double first = day_number(year, month, day);

	return day >= 1 && first < months_from(year, month, 1).to && month >= 1 && month <= 12
	           ? (DayRange){first, first + 1}
	           : unreadable;
}

static DayRange
numbered_week(const Pieces *pieces)
{
	int week = pieces->numbers[0];
	double monday = first_monday(pieces->year) + 7 * (week - 1);
	DayRange days = {monday, monday + 7}, year = months_from(pieces->year, 1, 12);

	if (week == UNKNOWN_WEEK)
		return unknown;
	if (!pieces->is_cut_at_new_year)
		return week >= 1 && monday < first_monday(pieces->year + 1) ? days : unreadable;
	days = (DayRange){fmax(days.from, year.from), fmin(days.to, year.to)};
	return days.to > days.from && (pieces->stated_days == 0 || pieces->stated_days == days.to - days.from)
	           ? days
	           : unreadable;
}

static DayRange
date_in(const Pieces *pieces)
{
	int first = pieces->numbers[0], second = pieces->numbers[1];

	if (pieces->month)
		return one_day(pieces->year, pieces->month, first);
	if (pieces->year_is_first)
		return one_day(pieces->year, first, second);

	/* Points set off a day that comes first. Slashes do so in some countries only. */
	DayRange day_first = one_day(pieces->year, second, first),
	         month_first = one_day(pieces->year, first, second);

	if (!pieces->has_slash || isnan(month_first.from) || first == second)
		return day_first;
	return isnan(day_first.from) ? month_first : ambiguous;
}

static DayRange
read_one_period(const Token *first, const Token *end)
{
	Pieces pieces = {0};

	if (!gather_pieces(&pieces, first, end))
		return unreadable;
	if (pieces.year == 0 && pieces.month && pieces.count == 2)
	{
		pieces.year = full_year(pieces.numbers[1]);
		pieces.count = 1;
	}

	int number = pieces.numbers[0], parts = pieces.count + (pieces.month > 0);

	if (pieces.year < FIRST_YEAR || pieces.year > LAST_YEAR || parts > 2)
		return unreadable;
	if (parts == 2)
	{
		DayRange day = date_in(&pieces);

		if (pieces.unit == WEEK && !isnan(day.from))
			return pieces.is_ending ? (DayRange){day.to - 7, day.to} : (DayRange){day.from, day.from + 7};
		return pieces.unit <= WEEK && !pieces.is_ending ? day : unreadable;
	}
	if (pieces.is_ending || (pieces.unit != WEEK && pieces.stated_days > 0))
		return unreadable;
	if (pieces.month)
		return pieces.unit == NO_UNIT ? months_from(pieces.year, pieces.month, 1) : unreadable;
	if (pieces.unit == NO_UNIT && number == 0)
		return months_from(pieces.year, 1, 12);
	if (pieces.unit == WEEK)
		return pieces.count == 1 ? numbered_week(&pieces) : unreadable;
	if (pieces.unit == QUARTER)
		return months_from(pieces.year, 3 * number - 2, 3);
	return number > 12 && pieces.unit == NO_UNIT ? ambiguous : months_from(pieces.year, number, 1);
}

/* From the start of one period to the end of another, as in 2015-2019 or 2020-01-06/2020-01-12. */
static DayRange
read_span(const Token *first, const Token *end)
{
	for (const Token *middle = first + 1; middle + 1 < end; middle++)
	{
		if (!is_sign(middle, "-/") && !is_word_in(middle, "to|bis|tot|au"))
			continue;

		DayRange from = read_one_period(first, middle), to = read_one_period(middle + 1, end);

		/* 2015/2016 is a season or a financial year, whose dates the label does not give. */
		if (from.to <= to.from)
			return is_sign(middle, "/") && end - first == 3 && is_year(first) ? ambiguous
			                                                                  : (DayRange){from.from, to.to};
	}
	return unreadable;
}

DayRange
parse_period(const char *label)
{
	Words words;

	split_words(label, &words);

	const Token *first = words.tokens, *end = first + words.count;

	if (words.count == 0 && !words.is_cut_short)
		return unknown;
	/* A time of day, as spreadsheets add one, is left out with its T. */
	for (const Token *token = first + 2; token < end; token++)
		if (is_sign(token, ":"))
			end = token - 1 - is_word_in(token - 2, "t");

	DayRange days = words.is_cut_short ? unreadable : read_one_period(first, end);

	if (!words.is_cut_short && isnan(days.from) && days.to == unreadable.to)
		days = read_span(first, end);
	if (!isnan(days.from) || isnan(days.to))
		return days;
	if (days.to == ambiguous.to)
		core_fail(FAULT_SYNTAX,
		          "Mark a week as in 2020-W21, and read such dates with to_date and their format.",
		          "the period \"%s\" has more than one meaning", core_shown_text(label));
	core_fail(FAULT_SYNTAX, "Periods look like 2020, 2020-Q1, 2020-03, March 2020, 2020-W05 or 2020-03-31.",
	          "cannot read the period \"%s\"", core_shown_text(label));
}
