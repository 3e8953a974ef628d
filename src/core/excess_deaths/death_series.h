/* Deaths by stratum in weeks or months, and their calendar. Days count from 1 January 2000. */
#pragma once

#include "core/base/runtime.h"
#include "core/base/statuses.h"

#define DAYS_A_YEAR 365.25
#define MAX_SERIES_STEPS 20000

typedef struct DeathSeries
{
	int strata, count; /* the second is of periods, which all strata share */
	const char **names;
	double *starts, *days;
	double *deaths, *population; /* stratum by period; missing where there is no row */
	Status status;
} DeathSeries;

void check_death_series(const DeathSeries *series);
bool is_weekly(const DeathSeries *series);

static inline double
middle_day(const DeathSeries *series, int period)
{
	return series->starts[period] + series->days[period] / 2;
}

typedef struct CalendarPlace
{
	int year, number; /* of the ISO week or the month that has a period's middle */
} CalendarPlace;

CalendarPlace week_of(double day);
CalendarPlace calendar_month(double day);
const char *day_text(double day);
