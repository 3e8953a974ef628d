/* From spells of follow-up to deaths and person-years by year of age and calendar year. */
#pragma once

#include "core/schedules/cells.h"

/*
 * A spell is all the time after its entry less all the time after its exit. So a row touches two cells,
 * keyed by year of birth and calendar year, however long it lasts; lexis_cells sums along each cohort.
 */
enum
{
	LEXIS_PERSONS,       /* entering less leaving */
	LEXIS_LEAP_SHIFTED,  /* those of them whose birthday comes a day later in a leap year */
	LEXIS_DEATHS_BEFORE, /* the birthday */
	LEXIS_DEATHS_AFTER,
	LEXIS_COUNTS
};

enum
{
	LEXIS_BIRTHDAY,    /* its distance from 1 January, summed over LEXIS_PERSONS */
	LEXIS_TIME_BEFORE, /* lived in this year before the birthday */
	LEXIS_TIME_AFTER,
	LEXIS_TIMES
};

/* Days are whole numbers, and need no compensated sums. */
#define LEXIS_DATE_SHAPE ((CellShape){1, 0, LEXIS_COUNTS + LEXIS_TIMES})
#define LEXIS_AGE_SHAPE ((CellShape){1, LEXIS_TIMES, LEXIS_COUNTS})

/* Dates are days from 2000-01-01, within the years 1 to 9999. */
#define FIRST_DAY (-730119)
#define LAST_DAY 2921939

/* Returns false, and adds nothing, if the age at exit is above MAX_AGE. */
bool lexis_add_dates(Accumulator *table, int birth, int entry, int exit, bool died);
void lexis_add_ages(Accumulator *table, double birth_year, double entry_age, double exit_age, bool died);
Cells lexis_cells(const Accumulator *table);

/* Refuses a spell in years of age that cannot be right, and shows it. */
void check_spell(double entry_age, double exit_age);
extern const char *const spell_hint;
