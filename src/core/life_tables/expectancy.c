#include "core/life_tables/expectancy.h"

#include "core/base/statuses.h"
#include "core/life_tables/table_checks.h"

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
