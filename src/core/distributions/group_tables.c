#include "core/distributions/group_tables.h"

#include <gsl/gsl_randist.h>

#include "core/base/arrays.h"
#include "core/base/statuses.h"
#include "core/life_tables/expectancy.h"
#include "core/life_tables/table_checks.h"
#include "core/schedules/weights.h"

bool
prepare_group_tables(Groups *groups, AgeRange range, LifeOptions options)
{
	for (int g = 0; g < groups->count; g++)
	{
		Schedule bands = life_table_bands(&groups->members[g], range, options);

		bands.status = table_doubts(&groups->members[g], &bands, options);
		groups->members[g] = bands;
	}
	return align_groups(groups);
}

GroupTables
new_group_tables(const Groups *prepared, LifeOptions options)
{
	int count = prepared->count, bands = prepared->members[0].count;
	GroupTables tables = {.groups = prepared,
	                      .count = count,
	                      .bands = bands,
	                      .tables = NEW(LifeTable, count),
	                      .deaths = NEW(double, count *bands),
	                      .weights = NEW(double, count),
	                      .pooled = total_schedule(prepared),
	                      .rates = NEW(double, bands),
	                      .total_rates = NEW(double, bands),
	                      .normals = NEW(double, MAX_FACTORS)};
	double exposure = sum_of(tables.pooled.exposure, bands);

	tables.total = new_life_table(&tables.pooled, options);
	for (int g = 0; g < count; g++)
	{
		tables.tables[g] = new_life_table(&prepared->members[g], options);
		tables.weights[g] = sum_of(prepared->members[g].exposure, bands) / exposure;
	}
	draw_group_tables(&tables, 1, NULL);
	return tables;
}

static double
drawn_rate(const GroupTables *tables, const Schedule *group, int band, double spread, const gsl_rng *random)
{
	double own = band_rate(group, band), pooled = band_rate(&tables->pooled, band),
	       exposure = group->exposure[band];
	double rate = spread == 1 ? own : fmax(pooled + spread * (own - pooled), fmin(own, pooled) / 20);

	if (!random)
		return rate;
	if (group->factors > 0)
		return rate *
		       exp(dot(group->loadings + (size_t) band * group->factors, tables->normals, group->factors));

	double weight = death_weight(group, band);

	exposure /= weight;

	/* With no test to invert, the rate is drawn given its count, so that a band with no deaths is uncertain
	 * too. The prior adds four deaths at most. */
	if (tables->count == 1)
		return gsl_ran_gamma(random, group->deaths[band] / weight + fmin(1 / 3.0, 4.0 / tables->bands), 1) /
		       exposure;
	double deaths = random_poisson(random, rate * exposure);

	/* A table cannot close on no deaths. */
	return (deaths == 0 && isinf(group->ends[band]) ? fmin(1, rate * exposure) : deaths) / exposure;
}

void
draw_group_tables(GroupTables *tables, double spread, const gsl_rng *random)
{
	memset(tables->total_rates, 0, tables->bands * sizeof(double));
	for (int g = 0; g < tables->count; g++)
	{
		const Schedule *group = &tables->groups->members[g];

		core_check_cancel();
		for (int k = g == 0 ? 0 : group->shared_factors; random && k < group->factors; k++)
			tables->normals[k] = random_normal(random);
		for (int i = 0; i < tables->bands; i++)
		{
			tables->rates[i] = drawn_rate(tables, group, i, spread, random);
			tables->total_rates[i] += tables->rates[i] * group->exposure[i] / tables->pooled.exposure[i];
		}
		set_life_table_rates(&tables->tables[g], tables->rates);
		for (int i = 0; i < tables->bands; i++)
			tables->deaths[g * tables->bands + i] = band_deaths(&tables->tables[g].bands[i]);
	}
	set_life_table_rates(&tables->total, tables->total_rates);
}

/* Runs the resampler if the groups have noise to simulate. */
Measures
simulate_tables(Groups *groups, const Resampling *given, const char *const *names, Simulation simulation)
{
	for (int g = 0; g < groups->count; g++)
	{
		if (groups->members[g].kind != KIND_COUNTS && groups->members[g].factors == 0)
		{
			add_status(&groups->status, STATUS(given_rates));
			simulation.draws = 0;
		}
		if (simulation.draws > 0)
			add_status(&groups->status, few_deaths_doubt(&groups->members[g], DEATHS_FOR_VARIATION));
	}

	Resampling problem = *given;

	problem.share_of_draws = draws_share(groups->count, FEW_TABLES, simulation);
	problem.has_age_patterns = true;
	add_status(&groups->status, sampling_note(&problem, simulation));

	Measures result = {problem.count, resample(&problem, simulation), groups->status};

	for (int m = 0; m < result.count; m++)
		result.items[m].name = names[m];
	return result;
}

Status
unknown_sizes_doubt(const Groups *groups)
{
	CellKind kind = groups->members[0].kind;

	return kind == KIND_RATES || kind == KIND_PROBABILITIES ? STATUS(sizes_unknown) : NULL;
}

bool
prepare_several(Groups *groups, AgeRange range, LifeOptions options)
{
	if (groups->count == 1)
		add_status(&groups->status, STATUS(one_group, "inequality"));
	return groups->count > 1 && prepare_group_tables(groups, range, options);
}
