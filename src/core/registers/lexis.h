/* From spells of follow-up to deaths and person-years by year of age and calendar year. */
#pragma once

#include "core/schedules/cells.h"

/*
 * A spell is all the time after its entry less all the time after its exit. So a row touches two cells,
 * keyed by year of birth and calendar year, however long it lasts. lexis_surface.c sums along each cohort.
 */
enum
{
	LEXIS_PERSONS,       /* entering less leaving */
	LEXIS_LEAP_SHIFTED,  /* those of them whose birthday comes a day later in a leap year */
	LEXIS_DEATHS_BEFORE, /* the birthday */
	LEXIS_DEATHS_AFTER,
	LEXIS_BIRTHDAY,    /* its distance from 1 January, summed over LEXIS_PERSONS */
	LEXIS_TIME_BEFORE, /* lived in this year before the birthday */
	LEXIS_TIME_AFTER,
	LEXIS_FIGURES,
	LEXIS_VARIANCE_BEFORE = LEXIS_FIGURES, /* the deaths' squared weights */
	LEXIS_VARIANCE_AFTER,
	LEXIS_WEIGHTED_FIGURES
};

/* Beside weighted figures, a cell counts these without their weights. */
enum
{
	LEXIS_PERSON_COUNT,
	LEXIS_DEATH_COUNT,
	LEXIS_COUNTS
};

/*
 * With causes, each death is also kept in a cell of its cause and year. Its figures are the deaths at a run
 * of ages, and then with weights their variances. One cell for each age would not fit in the processor's
 * cache.
 */
enum
{
	LEXIS_PLACE,
	LEXIS_CAUSE,
	LEXIS_CAUSE_IS_NULL, /* zero if the cell has a cause, and otherwise one of these: */
	LEXIS_CAUSE_WORDS
};

enum
{
	LEXIS_UNKNOWN_CAUSE = 1,
	LEXIS_ALL_CAUSES
};

typedef struct LexisForm
{
	bool has_dates; /* and not a year of birth with exact ages */
	bool has_weights, has_causes;
} LexisForm;

/* Days of persons are whole numbers, which need no compensated sums. */
static inline bool
has_whole_figures(LexisForm form)
{
	return form.has_dates && !form.has_weights;
}

static inline CellShape
lexis_shape(LexisForm form)
{
	int words = form.has_causes ? LEXIS_CAUSE_WORDS : 1;

	if (form.has_weights)
		return (CellShape){words, LEXIS_WEIGHTED_FIGURES, LEXIS_COUNTS};
	return form.has_dates ? (CellShape){words, 0, LEXIS_FIGURES} : (CellShape){words, LEXIS_FIGURES, 0};
}

static inline int
ages_in_cause_cell(LexisForm form)
{
	return form.has_weights ? LEXIS_WEIGHTED_FIGURES / 2 : LEXIS_FIGURES;
}

/* A place is the year of birth, or a cause's first age, times this, plus the calendar year. */
#define LEXIS_COHORT_UNIT 16384

#define DAYS_IN_YEAR 365.25

/* Dates are days from 2000-01-01, within the years 1 to 9999. */
#define FIRST_DAY (-730119)
#define LAST_DAY 2921939

static inline bool
is_leap(int year)
{
	return (year & 3) == 0 && (year % 25 != 0 || (year & 15) == 0);
}

/* How a spell ends, and what it weighs. */
typedef struct SpellEnd
{
	bool died, has_cause;
	uint64_t cause;
	double weight;
} SpellEnd;

/* Each returns false, and adds nothing, if the age at exit is above MAX_AGE. The first is the second, made
 * quick for spells with no weight and no cause. */
bool lexis_add_plain_dates(Accumulator *table, int birth, int entry, int exit, bool died);
bool lexis_add_dates(Accumulator *table, LexisForm form, int birth, int entry, int exit, const SpellEnd *end);

void lexis_add_ages(Accumulator *table, LexisForm form, double birth_year, double entry_age, double exit_age,
                    const SpellEnd *end);

/* Refuses a spell in years of age that cannot be right, and shows it. */
void check_spell(double entry_age, double exit_age);

extern const char *const spell_hint;
