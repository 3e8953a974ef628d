#include "core/life_tables/expectancy.h"

#include "core/base/statuses.h"
#include "core/life_tables/table_checks.h"
#include "core/base/arrays.h"
#include "core/rates/direct.h"
#include "core/rates/indirect.h"
#include "core/schedules/weights.h"

Estimate
life_expectancy_of(const Schedule *given, const Schedule *bands, LifeOptions options, double level)
{
	if (bands->count == 0)
		return no_estimate(bands->status);

	LifeTable table = new_life_table(bands, options);
	Estimate estimate =
	    expectancy_estimate(&table, 0, expectancy_variances(&table, bands)[0], normal_deviate(level));

	estimate.status = life_table_status(&table, bands);
	add_status(&estimate.status,
	           closing_doubt(&table, 0, closing_error(given, bands), estimate.upper - estimate.value));
	add_status(&estimate.status, few_deaths_doubt(bands, DEATHS_FOR_EXPECTANCY));
	return estimate;
}

Status
table_doubts(const Schedule *given, const Schedule *bands, LifeOptions options)
{
	Status status = bands->status;

	if (bands->count == 0)
		return status;

	Scratch *scratch = scratch_open();
	LifeTable table = new_life_table(bands, options);
	LifeBand ends[] = {table.bands[0], table.bands[table.count - 1]};
	double margin = normal_deviate(0.95) * sqrt(expectancy_variances(&table, bands)[0]),
	       error = closing_error(given, bands);

	scratch_close(scratch);
	table = (LifeTable){COUNT_OF(ends), ends, options, NULL};
	add_status(&status, level_doubt(&table));
	add_status(&status, closing_doubt(&table, 0, error, margin));
	return status;
}

Estimate *
expectancies_by_age(const Schedule *given, const Schedule *bands, const LifeTable *table, double level)
{
	Estimate *estimates = NEW(Estimate, table->count);
	const double *variances = expectancy_variances(table, bands);
	Status status = life_table_status(table, bands);
	double error = closing_error(given, bands), deviate = normal_deviate(level);

	add_status(&status, few_deaths_doubt(bands, DEATHS_FOR_EXPECTANCY));
	for (int i = 0; i < table->count; i++)
	{
		Estimate *ex = &estimates[i];

		*ex = expectancy_estimate(table, i, variances[i], deviate);
		ex->status = status;
		add_status(&ex->status, closing_doubt(table, i, error, ex->upper - ex->value));
	}
	return estimates;
}

/* How the hazard that gives a band's probability moves with its rate. */
static double
hazard_effect(const LifeBand *band)
{
	double years_of_survivors = band->width * (1 - band->q);

	return band->q < 1 ? square(band->years) / years_of_survivors : 0;
}

Estimate
probability_of_dying(const Schedule *given, AgeRange range, LifeOptions options, double level)
{
	Schedule bands = life_table_bands(given, range, options);

	if (bands.count == 0)
		return no_estimate(bands.status);

	LifeTable table = new_life_table(&bands, options);
	double *of_rates = NEW(double, bands.count), *of_deaths = NEW(double, bands.count), hazard = 0;

	for (int i = 0; i < bands.count; i++)
	{
		hazard -= log1p(-table.bands[i].q);
		of_rates[i] = options.method == METHOD_CHIANG ? hazard_effect(&table.bands[i]) : table.bands[i].width;
		of_deaths[i] = of_rates[i] / bands.exposure[i] * death_weight(&bands, i);
	}

	double variance = weighted_rate_variance(&bands, of_rates);
	Estimate of_hazard = bands.kind == KIND_COUNTS
	                         ? weighted_count_estimate(hazard, variance, of_deaths, bands.count, level)
	                         : log_normal_estimate(hazard, sqrt(variance), level);
	Status status = joined_statuses(bands.status, isnan(variance) ? STATUS(given_rates) : NULL);

	if (bands.kind == KIND_COUNTS)
		add_status(&status, unreliable_rate_doubt(effective_deaths(&bands)));
	return (Estimate){-expm1(-hazard), -expm1(-of_hazard.lower), -expm1(-of_hazard.upper),
	                  exp(-hazard) * of_hazard.se, status};
}
