#include "core/registers/lexis.h"

#include "core/base/checks.h"
#include "core/base/limits.h"

#define DAYS_IN_YEAR 365.25
#define FEBRUARY_29 59

const char *const spell_hint = "End the spells of the living at the end of follow-up, as in "
                               "least(coalesce(exit, end_of_follow_up), end_of_follow_up), with died false.";

typedef struct Day
{
	int year, of_year;
	bool leap;
} Day;

static inline bool
is_leap(int year)
{
	return (year & 3) == 0 && (year % 25 != 0 || (year & 15) == 0);
}

/* Without branches on the date, which a register would make unpredictable. */
static inline Day
calendar_day(int date)
{
	unsigned quarters = 4 * (unsigned) (date - FIRST_DAY) + 3;
	unsigned century = quarters / 146097, in_century = (quarters % 146097) | 3;
	unsigned year = in_century / 1461 + 1;

	return (Day){(int) (100 * century + year), (int) (in_century % 1461 / 4),
	             ((year == 100 ? century + 1 : year) & 3) == 0};
}

static inline int
cohort_cell(Accumulator *table, int cohort, int year)
{
	uint64_t key = number_key(cohort * 16384.0 + year);

	return accumulator_cell(table, &key, 1);
}

static inline void
add_date(Accumulator *table, int cohort, int birthday, bool shifted, Day day, int sign, bool died)
{
	double *counts = cell_plains(table, cohort_cell(table, cohort, day.year)), *times = counts + LEXIS_COUNTS;
	int until_birthday = birthday + (shifted & day.leap) - day.of_year;
	int before = until_birthday > 0 ? until_birthday : 0;

	counts[LEXIS_PERSONS] += sign;
	counts[LEXIS_LEAP_SHIFTED] += sign * shifted;
	if (sign < 0)
		counts[LEXIS_DEATHS_AFTER - (before > 0)] += died;
	times[LEXIS_BIRTHDAY] += sign * birthday;
	times[LEXIS_TIME_BEFORE] += sign * before;
	times[LEXIS_TIME_AFTER] += sign * (365 + day.leap - day.of_year - before);
}

bool
lexis_add_dates(Accumulator *table, int birth, int entry, int exit, bool died)
{
	if (exit - birth > MAX_AGE * DAYS_IN_YEAR + 1)
		return false;

	/* 29 February is day 59 in every year, which is 1 March in a common one. */
	Day born = calendar_day(birth);
	bool shifted = born.of_year >= FEBRUARY_29 + born.leap;
	int birthday = born.of_year - (shifted & born.leap);

	add_date(table, born.year, birthday, shifted, calendar_day(entry), 1, false);
	add_date(table, born.year, birthday, shifted, calendar_day(exit), -1, died);
	return true;
}

static inline void
add_age(Accumulator *table, int cohort, double birthday, double age, int sign, bool died)
{
	int whole_age = (int) age;
	double since_birthday = age - whole_age, rest_of_year = 1 - birthday;
	bool next_year = since_birthday >= rest_of_year;
	int cell = cohort_cell(table, cohort, cohort + whole_age + next_year);
	Sum *times = cell_sums(table, cell);
	double *counts = cell_plains(table, cell);

	counts[LEXIS_PERSONS] += sign;
	counts[LEXIS_DEATHS_AFTER - next_year] += died;
	sum_add(&times[LEXIS_BIRTHDAY], sign * birthday);
	sum_add(&times[LEXIS_TIME_BEFORE], next_year ? sign * (1 - since_birthday) : 0);
	sum_add(&times[LEXIS_TIME_AFTER], sign * (next_year ? rest_of_year : rest_of_year - since_birthday));
}

void
check_spell(double entry_age, double exit_age)
{
	if (!(entry_age >= 0 && exit_age >= entry_age && exit_age <= MAX_AGE))
		core_fail(FAULT_VALUE,
		          exit_age < entry_age
		              ? "A spell cannot end before it starts."
		              : core_format("Ages are in years, from 0 to %d. %s", MAX_AGE, spell_hint),
		          "invalid spell: entry at age %.10g, exit at age %.10g", entry_age, exit_age);
}

void
lexis_add_ages(Accumulator *table, double birth_year, double entry_age, double exit_age, bool died)
{
	check_spell(entry_age, exit_age);
	check_between(birth_year, 0, MAX_YEAR, "birth_year");

	int cohort = (int) birth_year;

	add_age(table, cohort, birth_year - cohort, entry_age, 1, false);
	add_age(table, cohort, birth_year - cohort, exit_age, -1, died);
}

/* The members of one cohort who are under observation on 1 January. */
typedef struct Cohort
{
	int born;
	double persons, leap_shifted;
	Sum birthdays;
} Cohort;

static void
add_triangle(CellCollector *cells, int year, int age, double deaths, double time, double noise)
{
	if (time <= noise)
		time = 0;
	if (deaths > 0 || time > 0)
		collect_cell(cells, 0, year, age, age + 1, deaths, time);
}

/* Adds a cohort's year, given what began and ended in it. */
static void
add_year(CellCollector *cells, Cohort *cohort, int year, const double *counts, const Sum *times, bool in_days)
{
	double length = in_days ? 365 + is_leap(year) : 1, unit = in_days ? DAYS_IN_YEAR : 1;
	double before = sum_value(cohort->birthdays) + (is_leap(year) ? cohort->leap_shifted : 0);
	/* What is left of a difference of rounded ages is no exposure. */
	double noise = 1e-14 * (1 + cohort->persons + fabs(counts[LEXIS_PERSONS]));

	add_triangle(cells, year, year - cohort->born - 1, counts[LEXIS_DEATHS_BEFORE],
	             (before + sum_value(times[LEXIS_TIME_BEFORE])) / unit, noise);
	add_triangle(cells, year, year - cohort->born, counts[LEXIS_DEATHS_AFTER],
	             (cohort->persons * length - before + sum_value(times[LEXIS_TIME_AFTER])) / unit, noise);
	cohort->persons += counts[LEXIS_PERSONS];
	cohort->leap_shifted += counts[LEXIS_LEAP_SHIFTED];
	sum_add(&cohort->birthdays, times[LEXIS_BIRTHDAY].high);
	cohort->birthdays.low += times[LEXIS_BIRTHDAY].low;
	if (cohort->persons == 0)
		cohort->birthdays = (Sum){0};
}

Cells
lexis_cells(const Accumulator *table)
{
	static const double no_counts[LEXIS_COUNTS];
	static const Sum no_times[LEXIS_TIMES];
	bool in_days = table->shape.sums == 0;
	int *order = accumulator_order(table), year = 0;
	CellCollector cells = new_collector();
	Cohort cohort = {.born = -1};

	for (int i = 0; i < table->count; i++)
	{
		int key = (int) key_number(*cell_key(table, order[i])), born = key / 16384, next_change = key % 16384;
		const double *counts = cell_plains(table, order[i]);
		Sum times[LEXIS_TIMES];

		if (born != cohort.born)
		{
			cohort = (Cohort){.born = born};
			year = next_change;
		}
		for (; year < next_change; year++)
			add_year(&cells, &cohort, year, no_counts, no_times, in_days);
		for (int k = 0; k < LEXIS_TIMES; k++)
			times[k] = in_days ? (Sum){counts[LEXIS_COUNTS + k], 0} : cell_sums(table, order[i])[k];
		add_year(&cells, &cohort, year++, counts, times, in_days);
	}
	return collected_cells(&cells, NULL, true);
}
