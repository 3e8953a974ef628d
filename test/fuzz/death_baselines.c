#include "fuzz/structured.h"

#include "core/base/arrays.h"
#include "core/excess_deaths/excess.h"

#define STRATA 2

void
run_target(const char *text)
{
	int days = take_integer(0, 1) ? 7 : 30, count = 365 * take_integer(3, 7) / days;
	DeathSeries series = {STRATA,
	                      count,
	                      (const char *[]){"young", "old"},
	                      NEW(double, count),
	                      filled(count, days),
	                      NEW(double, STRATA *count),
	                      NEW(double, STRATA *count)};
	StratumTraits traits[STRATA] = {{5, true, SEX_MALE}, {80, false, SEX_FEMALE}};
	BaselineOptions options = {take_integer(0, 3),
	                           {(count - take_integer(1, 12)) * days, INFINITY},
	                           {NAN, NAN},
	                           .traits = traits,
	                           .level = 0.95};

	for (int t = 0; t < count; t++)
		series.starts[t] = t * days;

	/* From the end, as the bytes may not reach all periods, and the last ones matter most. */
	for (int t = count - 1; t >= 0; t--)
		for (int cell = t; cell < STRATA * count; cell += count)
		{
			series.deaths[cell] = take_amount(20);
			series.population[cell] = take_amount(1e4);
		}
	check_death_series(&series);

	Excesses found = excess_deaths(&series, options);

	for (int i = 0; i < found.count; i++)
		insist_on_sound(found.items[i].excess);
}
