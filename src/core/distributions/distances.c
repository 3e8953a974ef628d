#include "core/distributions/distances.h"

#include <gsl/gsl_randist.h>

#include "core/base/arrays.h"
#include "core/distributions/group_tables.h"
#include "core/distributions/ptv.h"
#include "core/life_tables/variation.h"

enum
{
	PTV,
	WEIGHTED_TV,
	PTV_CHANCE,
	IDMI,
	NON_OVERLAP,
	KL,
	HELLINGER,
	OUTSURVIVAL,
	EXPECTANCY,
	EXPECTANCY_RANGE,
	SD_RANGE,
	DISTRIBUTION_MEASURES
};

static const char *const distribution_names[DISTRIBUTION_MEASURES] = {"ptv",
                                                                      "weighted_tv",
                                                                      "ptv_chance",
                                                                      "idmi",
                                                                      "non_overlap",
                                                                      "kl_divergence",
                                                                      "hellinger",
                                                                      "outsurvival",
                                                                      "life_expectancy",
                                                                      "life_expectancy_range",
                                                                      "sd_range"};

/* Beyond so many groups, the figures rest on a sample of the pairs: so many partners for each group. */
#define GROUPS_FOR_ALL_PAIRS 500
#define PARTNERS 24
/* A simulated sample is compared in at least so many pairs. */
#define PAIRS_IN_A_DRAW 1000

typedef struct Distances
{
	GroupTables tables;
	bool in_order;
	double *logs, *roots;
	int *circle; /* the groups in a random order, in which each is paired with the next few */
} Distances;

/* Adds one pair's measures, weighted. `a` is the first group if they are in order, and otherwise the
 * longer-lived. */
static void
add_pair(const Distances *distances, int a, int b, double weight, double *values)
{
	const GroupTables *t = &distances->tables;
	double variation = 0, forward = 0, backward = 0, hellinger = 0, outlives = 0;

	for (int i = 0; i < t->bands; i++)
	{
		int in_a = a * t->bands + i, in_b = b * t->bands + i;
		const LifeBand *band = &t->tables[a].bands[i];
		double p = t->deaths[in_a], q = t->deaths[in_b],
		       log_ratio = distances->logs[in_a] - distances->logs[in_b];
		/* Of two who die in one band: even odds, but in the open band their rates decide. */
		double tie = isinf(band->width) ? band->a / (band->a + t->tables[b].bands[i].a) : 0.5;

		variation += fabs(p - q) / 2;
		forward += p > 0 ? p * log_ratio : 0;
		backward -= q > 0 ? q * log_ratio : 0;
		hellinger += square(distances->roots[in_a] - distances->roots[in_b]) / 2;
		outlives += q * (band->alive - p + tie * p);
	}
	values[NON_OVERLAP] += weight * 2 * variation / (1 + variation);
	values[KL] += weight * fmax(0, distances->in_order ? forward : (forward + backward) / 2);
	values[HELLINGER] += weight * sqrt(hellinger);
	values[OUTSURVIVAL] += weight * outlives;
}

/* The symmetric divergence is a covariance over the groups, and so needs no pairs. */
static double
mean_divergence(const Distances *distances)
{
	const GroupTables *t = &distances->tables;
	double sum = 0;

	for (int i = 0; i < t->bands; i++)
	{
		double mean = 0, mean_log = 0, covariance = 0;

		for (int g = 0, cell = i; g < t->count; g++, cell += t->bands)
		{
			mean += t->weights[g] * t->deaths[cell];
			mean_log += t->weights[g] * distances->logs[cell];
		}
		if (mean > 0 && isinf(mean_log))
			return INFINITY;
		for (int g = 0, cell = i; g < t->count && mean > 0; g++, cell += t->bands)
			covariance += t->weights[g] * (t->deaths[cell] - mean) * (distances->logs[cell] - mean_log);
		sum += covariance;
	}
	return fmax(0, sum) / (1 - dot(t->weights, t->weights, t->count));
}

static void
measure_pairs(const Distances *distances, bool is_observed, double *values)
{
	const GroupTables *t = &distances->tables;
	int count = t->count, partners = is_observed ? PARTNERS : 1 + PAIRS_IN_A_DRAW / count;
	bool takes_all = is_observed ? count <= GROUPS_FOR_ALL_PAIRS : 2 * partners >= count;
	double all_pairs = 0;

	for (int i = 0; i < count * t->bands; i++)
	{
		distances->logs[i] = log(t->deaths[i]);
		distances->roots[i] = sqrt(t->deaths[i]);
	}
	for (int first = 0; first < count; first++)
	{
		core_check_cancel();
		for (int second = first + 1; second < (takes_all ? count : first + 1 + partners); second++)
		{
			int a = takes_all ? first : distances->circle[first],
			    b = takes_all ? second : distances->circle[second % count];
			bool keep =
			    distances->in_order || t->tables[a].bands[0].expectancy >= t->tables[b].bands[0].expectancy;

			add_pair(distances, keep ? a : b, keep ? b : a, t->weights[a] * t->weights[b], values);
			all_pairs += t->weights[a] * t->weights[b];
		}
	}
	for (int m = NON_OVERLAP; m <= OUTSURVIVAL; m++)
		values[m] /= all_pairs;
	if (!takes_all)
		values[KL] = mean_divergence(distances);
}

static int *
random_circle(int count, uint32_t seed)
{
	int *circle = NEW(int, count);

	for (int g = 0; g < count; g++)
		circle[g] = g;
	gsl_ran_shuffle(new_random(seed, 1), circle, count, sizeof(int));
	return circle;
}

static void
measure_distances(void *context, double spread, const gsl_rng *random, double *values)
{
	Distances *distances = context;
	GroupTables *t = &distances->tables;
	double least[2] = {INFINITY, INFINITY}, most[2] = {0, 0};

	draw_group_tables(t, spread, random);
	memset(values, 0, DISTRIBUTION_MEASURES * sizeof(double));
	for (int g = 0; g < t->count; g++)
	{
		double own[] = {t->tables[g].bands[0].expectancy, sqrt(lifespan_variance(&t->tables[g]))};

		for (int k = 0; k < 2; k++)
		{
			least[k] = fmin(least[k], own[k]);
			most[k] = fmax(most[k], own[k]);
		}
		for (int i = 0; i < t->bands; i++)
			values[WEIGHTED_TV] +=
			    t->weights[g] * fabs(t->deaths[g * t->bands + i] - band_deaths(&t->total.bands[i])) / 2;
	}
	values[PTV] = values[PTV_CHANCE] = population_total_variation(t->deaths, t->count, t->bands);
	values[EXPECTANCY] = t->total.bands[0].expectancy;
	values[IDMI] = values[EXPECTANCY] * (1 - values[PTV]);
	values[EXPECTANCY_RANGE] = most[0] - least[0];
	values[SD_RANGE] = most[1] - least[1];
	measure_pairs(distances, spread == 1 && !random, values);
}

Measures
distribution_measures(Groups groups, bool in_order, AgeRange range, LifeOptions options,
                      Simulation simulation)
{
	if (!prepare_several(&groups, range, options))
		return missing_measures(distribution_names, DISTRIBUTION_MEASURES, groups.status);

	int cells = groups.count * groups.members[0].count;
	Distances distances = {new_group_tables(&groups, options), in_order, NEW(double, cells),
	                       NEW(double, cells), random_circle(groups.count, simulation.seed)};
	bool is_gap[DISTRIBUTION_MEASURES];

	for (int m = 0; m < DISTRIBUTION_MEASURES; m++)
		is_gap[m] = m != PTV_CHANCE && m != IDMI && m != EXPECTANCY && !(m == OUTSURVIVAL && in_order);

	Measures result =
	    simulate_tables(&groups, &(Resampling){DISTRIBUTION_MEASURES, is_gap, &distances, measure_distances},
	                    distribution_names, simulation);
	Measure *items = result.items;
	Estimate ptv = items[PTV].estimate, expectancy = items[EXPECTANCY].estimate,
	         *idmi = &items[IDMI].estimate;

	/* From the intervals of its two factors, since its own percentiles would share the PTV's bias. */
	idmi->lower = idmi->value - hypot(expectancy.value * (ptv.upper - ptv.value),
	                                  (1 - ptv.value) * (expectancy.value - expectancy.lower));
	idmi->upper = idmi->value + hypot(expectancy.value * (ptv.value - ptv.lower),
	                                  (1 - ptv.value) * (expectancy.upper - expectancy.value));
	if (ptv.lower < 1e-12)
		idmi->upper = expectancy.upper;
	items[PTV_CHANCE].estimate =
	    (Estimate){items[PTV].chance, items[PTV].chance_lower, items[PTV].chance_upper, NAN,
	               isnan(items[PTV].chance) ? STATUS(needs_simulations) : NULL};
	items[EXPECTANCY].chance = NAN;
	for (int m = NON_OVERLAP; m <= OUTSURVIVAL && groups.count > GROUPS_FOR_ALL_PAIRS; m++)
		items[m].estimate.status = m == KL ? NULL : STATUS(sampled_pairs, PARTNERS * groups.count);
	if (isinf(items[KL].estimate.value))
		items[KL].estimate = no_estimate(STATUS(infinite_divergence));
	for (int m = 0; m < DISTRIBUTION_MEASURES; m++)
		if (m == WEIGHTED_TV || m == IDMI || m == EXPECTANCY ||
		    (m >= NON_OVERLAP && m <= OUTSURVIVAL && groups.count > 2))
			add_status(&items[m].estimate.status, in_order ? NULL : unknown_sizes_doubt(&groups));
	return result;
}

static void
measure_ptv(void *context, double spread, const gsl_rng *random, double *values)
{
	GroupTables *tables = context;

	draw_group_tables(tables, spread, random);
	values[0] = population_total_variation(tables->deaths, tables->count, tables->bands);
}

Estimate
ptv_estimate(Groups groups, AgeRange range, LifeOptions options, Simulation simulation)
{
	if (!prepare_several(&groups, range, options))
		return no_estimate(groups.status);

	GroupTables tables = new_group_tables(&groups, options);
	Measures ptv = simulate_tables(&groups, &(Resampling){1, &(bool){true}, &tables, measure_ptv},
	                               &distribution_names[PTV], simulation);

	ptv.items->estimate.status = ptv.status;
	return ptv.items->estimate;
}
