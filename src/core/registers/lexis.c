#include "core/registers/lexis.h"

#include "core/base/checks.h"
#include "core/base/limits.h"

#define FEBRUARY_29 59

const char *const spell_hint = "End the spells of the living at the end of follow-up, as in "
                               "least(coalesce(exit, end_of_follow_up), end_of_follow_up), with died false.";

typedef struct Day
{
	int year, of_year;
	bool leap;
} Day;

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

/* What one entry or exit adds to its cell, for a person of weight one. */
typedef struct Event
{
	int cohort, year, sign;
	bool is_shifted, is_before_birthday;
	double birthday, time_before, time_after;
} Event;

/* The form is a constant where these are inlined, so that each form has only its own steps. */
#define ALWAYS_INLINE inline __attribute__((always_inline))

static ALWAYS_INLINE int
cell_at(Accumulator *table, LexisForm form, int cohort, int year, uint64_t cause, uint64_t cause_is_null)
{
	uint64_t key[] = {number_key((double) cohort * LEXIS_COHORT_UNIT + year), cause, cause_is_null};

	return form.has_causes ? accumulator_cell(table, key, LEXIS_CAUSE_WORDS)
	                       : accumulator_cell(table, key, 1);
}

static ALWAYS_INLINE void
add_figure(Sum *figures, LexisForm form, int figure, double amount)
{
	if (has_whole_figures(form))
		((double *) figures)[figure] += amount;
	else
		sum_add(&figures[figure], amount);
}

static ALWAYS_INLINE void
add_death(Accumulator *table, LexisForm form, int cell, const Event *event, double weight)
{
	add_figure(cell_sums(table, cell), form, LEXIS_DEATHS_AFTER - event->is_before_birthday, weight);
	if (!form.has_weights)
		return;
	add_figure(cell_sums(table, cell), form, LEXIS_VARIANCE_AFTER - event->is_before_birthday,
	           weight * weight);
	cell_plains(table, cell)[LEXIS_DEATH_COUNT]++;
}

static ALWAYS_INLINE void
add_death_of_cause(Accumulator *table, LexisForm form, const Event *event, const SpellEnd *end)
{
	int age = event->year - event->cohort - event->is_before_birthday, run = ages_in_cause_cell(form);
	int cell = cell_at(table, form, age - age % run, event->year, end->cause,
	                   end->has_cause ? 0 : LEXIS_UNKNOWN_CAUSE);

	add_figure(cell_sums(table, cell), form, age % run, end->weight);
	if (form.has_weights)
		add_figure(cell_sums(table, cell), form, run + age % run, end->weight * end->weight);
}

static ALWAYS_INLINE void
add_event(Accumulator *table, LexisForm form, Event event, const SpellEnd *end)
{
	int cell = cell_at(table, form, event.cohort, event.year, 0, LEXIS_ALL_CAUSES);
	double persons = event.sign * end->weight;
	Sum *figures = cell_sums(table, cell);

	add_figure(figures, form, LEXIS_PERSONS, persons);
	if (form.has_dates)
		add_figure(figures, form, LEXIS_LEAP_SHIFTED, persons * event.is_shifted);
	add_figure(figures, form, LEXIS_BIRTHDAY, persons * event.birthday);
	add_figure(figures, form, LEXIS_TIME_BEFORE, persons * event.time_before);
	add_figure(figures, form, LEXIS_TIME_AFTER, persons * event.time_after);
	if (form.has_weights)
		cell_plains(table, cell)[LEXIS_PERSON_COUNT] += event.sign;

	/* Without a branch on the death, where that is cheap: a register makes it unpredictable. */
	if (event.sign < 0 && (end->died || !form.has_weights))
		add_death(table, form, cell, &event, end->died * end->weight);
	if (event.sign < 0 && form.has_causes && end->died)
		add_death_of_cause(table, form, &event, end);
}

static inline Event
dated_event(Day born, int date, int sign)
{
	/* 29 February is day 59 in every year, which is 1 March in a common one. */
	Day day = calendar_day(date);
	bool is_shifted = born.of_year >= FEBRUARY_29 + born.leap;
	int birthday = born.of_year - (is_shifted & born.leap);
	int until_birthday = birthday + (is_shifted & day.leap) - day.of_year;
	int before = until_birthday > 0 ? until_birthday : 0;

	return (Event){born.year,  day.year, sign,   is_shifted,
	               before > 0, birthday, before, 365 + day.leap - day.of_year - before};
}

static ALWAYS_INLINE bool
add_dates(Accumulator *table, LexisForm form, int birth, int entry, int exit, const SpellEnd *end)
{
	if (exit - birth > MAX_AGE * DAYS_IN_YEAR + 1)
		return false;

	Day born = calendar_day(birth);

	add_event(table, form, dated_event(born, entry, 1), end);
	add_event(table, form, dated_event(born, exit, -1), end);
	return true;
}

bool
lexis_add_plain_dates(Accumulator *table, int birth, int entry, int exit, bool died)
{
	return add_dates(table, (LexisForm){true}, birth, entry, exit, &(SpellEnd){died, .weight = 1});
}

bool
lexis_add_dates(Accumulator *table, LexisForm form, int birth, int entry, int exit, const SpellEnd *end)
{
	if (form.has_weights && !form.has_causes)
		return add_dates(table, (LexisForm){true, .has_weights = true}, birth, entry, exit, end);
	if (form.has_causes && !form.has_weights)
		return add_dates(table, (LexisForm){true, .has_causes = true}, birth, entry, exit, end);
	return add_dates(table, form, birth, entry, exit, end);
}

static inline Event
event_at_age(double birth_year, double age, int sign)
{
	int cohort = (int) birth_year, whole_age = (int) age;
	double birthday = birth_year - cohort, since_birthday = age - whole_age, rest_of_year = 1 - birthday;
	bool next_year = since_birthday >= rest_of_year;

	return (Event){cohort,
	               cohort + whole_age + next_year,
	               sign,
	               false,
	               next_year,
	               birthday,
	               next_year ? 1 - since_birthday : 0,
	               next_year ? rest_of_year : rest_of_year - since_birthday};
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
lexis_add_ages(Accumulator *table, LexisForm form, double birth_year, double entry_age, double exit_age,
               const SpellEnd *end)
{
	check_spell(entry_age, exit_age);
	check_between(birth_year, 0, MAX_YEAR, "birth_year");
	form.has_dates = false;
	add_event(table, form, event_at_age(birth_year, entry_age, 1), end);
	add_event(table, form, event_at_age(birth_year, exit_age, -1), end);
}
