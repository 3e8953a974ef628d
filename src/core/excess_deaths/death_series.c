#include "core/excess_deaths/death_series.h"

#include <time.h>

#include "core/base/arrays.h"
#include "core/base/checks.h"
#include "core/base/limits.h"

#define UNIX_DAYS_TO_2000 10957
#define FIRST_SERIES_DAY (-365000)
#define LAST_SERIES_DAY 2900000

static struct tm
date_of(double day)
{
	time_t seconds = ((time_t) floor(day) + UNIX_DAYS_TO_2000) * 86400;
	struct tm date;

	gmtime_r(&seconds, &date);
	return date;
}

/* A week belongs to the year of its Thursday. */
CalendarPlace
week_of(double day)
{
	struct tm thursday = date_of(day + 3 - (date_of(day).tm_wday + 6) % 7);

	return (CalendarPlace){1900 + thursday.tm_year, thursday.tm_yday / 7 + 1};
}

CalendarPlace
calendar_month(double day)
{
	struct tm date = date_of(day);

	return (CalendarPlace){1900 + date.tm_year, date.tm_mon + 1};
}

const char *
day_text(double day)
{
	struct tm date = date_of(day);

	return core_format("%04d-%02d-%02d", 1900 + date.tm_year, date.tm_mon + 1, date.tm_mday);
}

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
		check_between(series->days[t], 1, 92, "days");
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
