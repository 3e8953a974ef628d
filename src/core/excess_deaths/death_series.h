/* Deaths by stratum in weeks or months. */
#pragma once

#include "core/base/runtime.h"
#include "core/base/statuses.h"
#include "core/labels/calendar.h"

#define DAYS_A_YEAR 365.25
#define MAX_SERIES_STEPS 20000
#define LONGEST_PERIOD 92 /* days */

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
