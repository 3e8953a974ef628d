#include "core/distributions/lifespans.h"

#include "core/base/arrays.h"
#include "core/base/checks.h"
#include "core/base/statuses.h"
#include "core/distributions/group_tables.h"
#include "core/life_tables/expectancy.h"
#include "core/life_tables/variation.h"

static void
measure_lifespans(void *context, double spread, const gsl_rng *random, double *values)
{
	GroupTables *tables = context;

	draw_group_tables(tables, spread, random);
	for (int m = 0; m < LIFESPAN_MEASURES; m++)
		values[m] = lifespan_measures[m].compute(&tables->tables[0]);
}

Measures
lifespan_variation(const Schedule *schedule, AgeRange range, LifeOptions options, Simulation simulation)
{
	Schedule bands = life_table_bands(schedule, range, options);
	Groups alone = {1, NULL, &bands, table_doubts(schedule, &bands, options)};
	const char *names[LIFESPAN_MEASURES];

	for (int m = 0; m < LIFESPAN_MEASURES; m++)
		names[m] = lifespan_measures[m].name;
	if (bands.count == 0)
		return missing_measures(names, LIFESPAN_MEASURES, bands.status);

	GroupTables tables = new_group_tables(&alone, options);

	return simulate_tables(&alone, &(Resampling){LIFESPAN_MEASURES, NULL, &tables, measure_lifespans}, names,
	                       simulation);
}

Estimate
lifespan_estimate(const Schedule *schedule, const char *measure, AgeRange range, LifeOptions options,
                  Simulation simulation)
{
	int chosen = CHOOSE("measure", measure, lifespan_measures);
	Measures all = lifespan_variation(schedule, range, options, simulation);
	Estimate estimate = all.items[chosen].estimate;

	add_status(&estimate.status, all.status);
	return estimate;
}

enum
{
	WHOLE,
	BETWEEN,
	WITHIN,
	SPLIT_PARTS
};

/* Of the mixture of the groups' life tables, in their shares of exposure. */
static void
measure_split(void *context, double spread, const gsl_rng *random, double *values)
{
	GroupTables *t = context;
	double *variance = values, *theil = variance + SPLIT_PARTS, *mld = theil + SPLIT_PARTS, mean = 0;

	draw_group_tables(t, spread, random);
	memset(values, 0, sizeof(double[3][SPLIT_PARTS]));
	for (int g = 0; g < t->count; g++)
		mean += t->weights[g] * mean_age_at_death(&t->tables[g]);
	for (int g = 0; g < t->count; g++)
	{
		const LifeTable *table = &t->tables[g];
		double weight = t->weights[g], relative = mean_age_at_death(table) / mean;

		core_check_cancel();
		variance[BETWEEN] += weight * square(mean_age_at_death(table) - mean);
		variance[WITHIN] += weight * lifespan_variance(table);
		theil[BETWEEN] += weight * relative * log(relative);
		theil[WITHIN] += weight * relative * lifespan_theil(table);
		mld[BETWEEN] -= weight * log(relative);
		mld[WITHIN] += weight * lifespan_mld(table);
	}
	for (double *parts = variance; parts <= mld; parts += SPLIT_PARTS)
	{
		parts[BETWEEN] = clamp(parts[BETWEEN], 0, INFINITY);
		parts[WHOLE] = parts[BETWEEN] + parts[WITHIN];
	}
}

Measures
split_lifespan_variation(Groups groups, AgeRange range, LifeOptions options, Simulation simulation)
{
	static const char *const names[] = {"variance", "variance_between", "variance_within",
	                                    "theil",    "theil_between",    "theil_within",
	                                    "mld",      "mld_between",      "mld_within"};
	static const bool is_gap[] = {false, true, false, false, true, false, false, true, false};

	if (!prepare_several(&groups, range, options))
		return missing_measures(names, COUNT_OF(names), groups.status);

	GroupTables tables = new_group_tables(&groups, options);

	add_status(&groups.status, unknown_sizes_doubt(&groups));
	return simulate_tables(&groups, &(Resampling){COUNT_OF(names), is_gap, &tables, measure_split}, names,
	                       simulation);
}
