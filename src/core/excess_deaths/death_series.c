#include "core/excess_deaths/death_series.h"

#include "core/base/arrays.h"
#include "core/base/checks.h"
#include "core/base/limits.h"

#define FIRST_SERIES_DAY (-365000)
#define LAST_SERIES_DAY 2900000

void
check_death_series(const DeathSeries *series)
{
	check_limit(series->count, MAX_SERIES_STEPS, "weeks or months in a series");
	check_limit(series->strata, MAX_GROUPS, "strata");
	check_distinct_names(series->names, series->strata);
	for (int t = 0; t < series->count; t++)
	{
		if (!(series->starts[t] >= FIRST_SERIES_DAY && series->starts[t] <= LAST_SERIES_DAY))
			core_fail(FAULT_VALUE, "Give the first day of each week or month.",
			          "a period starts outside the years 1001 to 9939");
		check_between(series->days[t], 1, LONGEST_PERIOD, "days");
		if (t > 0 && series->starts[t] < series->starts[t - 1] + series->days[t - 1] - 0.75)
			core_fail(
			    FAULT_VALUE,
			    "Give all strata the same weeks or months, each with its first day and its number of days.",
			    "the periods that start on %s and on %s overlap", day_text(series->starts[t - 1]),
			    day_text(series->starts[t]));
	}
	for (size_t cell = 0; cell < (size_t) series->strata * series->count; cell++)
	{
		if (series->deaths[cell] < 0 || series->deaths[cell] > MAX_AMOUNT)
			check_amount(series->deaths[cell], "deaths");
		if (series->population[cell] < 0 || series->population[cell] > MAX_AMOUNT)
			check_amount(series->population[cell], "population");
	}
}

bool
is_weekly(const DeathSeries *series)
{
	return sum_of(series->days, series->count) < 15.0 * series->count;
}
