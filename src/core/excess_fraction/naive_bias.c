#include "core/excess_fraction/naive_bias.h"

#include "core/base/arrays.h"
#include "core/base/sorting.h"
#include "core/excess_fraction/geometric_risks.h"
#include "core/inequality/group_values.h"

/* Adds each finite measure to its sum, and counts it. */
static void
add_naive_measures(const double *risks, const double *weights, int *order, int count, double *sums,
                   double *counts)
{
	restore_order(risks, order, count);
	/* Rounding must not make equal risks look unequal. */
	double mean = clamp(weighted_mean(risks, weights, count), risks[order[0]], risks[order[count - 1]]),
	       distance = 0;
	for (int i = 0; i < count; i++)
		distance += weights[i] * fabs(risks[i] / mean - 1);

	double values[NAIVE_MEASURES] = {risks[order[count - 1]] / risks[order[0]], 1 - risks[order[0]] / mean,
	                                 distance / sum_of(weights, count) / 2,
	                                 average_intergroup_difference(risks, weights, order, count) / mean};

	for (int m = 0; m < NAIVE_MEASURES; m++)
		if (isfinite(values[m]))
		{
			sums[m] += values[m];
			counts[m]++;
		}
}

NaiveBias *
naive_bias(const double *expected, int count, double true_ratio, Simulation simulation)
{
	static const char *const names[NAIVE_MEASURES] = {"ratio", "excess_fraction", "dissimilarity", "gini"};
	double *sorted = sorted_expected(expected, count), *ranked = NEW(double, count),
	       *risks = NEW(double, count), *seen = NEW(double, count);
	double sums[2][NAIVE_MEASURES] = {0}, counts[2][NAIVE_MEASURES] = {0};
	int *true_order = ascending_order(risks, count), *seen_order = ascending_order(risks, count);
	gsl_rng *random = new_random(simulation.seed, 0);
	NaiveBias *bias = NEW(NaiveBias, NAIVE_MEASURES);

	for (int m = 0; m < NAIVE_MEASURES; m++)
		bias[m] = (NaiveBias){names[m], NAN, NAN, STATUS(one_group, "inequality")};
	if (count < 2)
		return bias;
	for (int i = 0; i < count; i++)
		risks[i] = pow(true_ratio, i / (count - 1.0));
	for (int draw = 0; draw < simulation.draws; draw++)
	{
		core_check_cancel();
		shuffle_into(ranked, sorted, count, random);

		double mean = weighted_mean(risks, ranked, count);

		for (int i = 0; i < count; i++)
			seen[i] = random_poisson(random, ranked[i] * risks[i] / mean) / ranked[i];
		add_naive_measures(risks, ranked, true_order, count, sums[0], counts[0]);
		add_naive_measures(seen, ranked, seen_order, count, sums[1], counts[1]);
	}
	for (int m = 0; m < NAIVE_MEASURES; m++)
		bias[m] = (NaiveBias){names[m], sums[0][m] / counts[0][m], sums[1][m] / counts[1][m],
		                      counts[1][m] < simulation.draws
		                          ? STATUS(empty_simulations, simulation.draws - counts[1][m])
		                          : NULL};
	return bias;
}
