#include "core/base/simulation.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>
#include <gsl/gsl_statistics_double.h>

#include "core/base/arrays.h"
#include "core/base/checks.h"
#include "core/base/limits.h"

/* From this mean on, a Poisson variable is drawn by the Cornish-Fisher expansion of a normal one. */
#define LARGE_MEAN 40

double
fewest_draws(double level)
{
	return ceil(2 / (1 - level) - 1e-9);
}

void
check_simulation_size(double measures, Simulation simulation)
{
	check_limit(measures * simulation.draws, MAX_WORKING_NUMBERS, "simulations times measures");
}

gsl_rng *
new_random(uint32_t seed, uint32_t stream)
{
	gsl_rng *random = NEW(gsl_rng, 1);

	random->type = gsl_rng_taus2;
	random->state = core_alloc(1, gsl_rng_taus2->size);
	restart_random(random, seed, stream);
	return random;
}

void
restart_random(gsl_rng *random, uint32_t seed, uint32_t stream)
{
	/* Mixed, because neighbouring seeds start this generator in related states. */
	uint64_t mixed = (((uint64_t) stream << 32 | seed) + 1) * UINT64_C(0x9E3779B97F4A7C15);

	mixed = (mixed ^ mixed >> 31) * UINT64_C(0xD6E8FEB86659FD93);
	gsl_rng_set(random, mixed >> 32);
}

double
random_normal(const gsl_rng *random)
{
	return gsl_ran_gaussian_ziggurat(random, 1);
}

double
random_poisson(const gsl_rng *random, double mean)
{
	double u = gsl_rng_uniform_pos(random);

	if (!(mean < LARGE_MEAN))
	{
		double z = gsl_cdf_ugaussian_Pinv(u), root = sqrt(mean);

		return fmax(0, floor(mean + root * z + (z * z - 1) / 6 - z * (z * z + 2) / (72 * root) + 0.5));
	}

	double term = exp(-mean), below = term;
	int count = 0;

	while (below < u && count < 10 * LARGE_MEAN)
	{
		term *= mean / ++count;
		below += term;
	}
	return count;
}

double
quantile_of(double *values, int count, double p)
{
	return gsl_stats_select(values, 1, count, (size_t) clamp(round(p * (count + 1)) - 1, 0, count - 1));
}

/*
 * A percentile interval of a gap never reaches zero, and lies too high. So a gap's confidence interval
 * comes from test inversion: it spans the true gaps under which the observed one is not rejected. The
 * truths that are tried multiply the observed differences by the spreads on this grid, with linear
 * interpolation between them.
 */
static const double spreads[] = {0, 0.15, 0.3, 0.45, 0.6, 0.8, 1, 1.25, 1.6, 2.2, 3.2, 5, 10};

#define SPREADS COUNT_OF(spreads)

/* The true measure under one spread, and the range of observed measures that the test accepts. */
typedef struct AcceptanceRange
{
	double truth, least, most;
} AcceptanceRange;

/* With fewer draws than this, an interval comes from their mean and standard deviation. */
#define DRAWS_FOR_PERCENTILES 200
#define FEWEST_SAMPLES 5
/*
 * Of the bias that noise gives a gap, this share is taken as unsure, since the stretched truths are only a
 * model. Both were chosen on the simulations in test/calibration.sql, so that no case covers too little.
 */
#define UNSURE_BIAS 0.1
#define UNSURE_BIAS_OF_PATTERNS 0.25

/* Where draws are expensive, no wider spread than this is tried. */
#define WIDEST_SAMPLED_SPREAD 2

double
draws_share(int groups, int few, Simulation simulation)
{
	few = simulation.few_groups > 0 ? simulation.few_groups : few;
	return groups > few ? (double) few / groups : 0;
}

static int
draws_made(const Resampling *problem, Simulation simulation)
{
	if (problem->share_of_draws == 0)
		return simulation.draws;
	return (int) fmin(simulation.draws,
	                  fmax(FEWEST_SAMPLES, round(simulation.draws * problem->share_of_draws)));
}

static bool
uses_normal_approximation(const Resampling *problem, Simulation simulation)
{
	int draws = draws_made(problem, simulation);

	return draws < simulation.draws && draws < fmax(DRAWS_FOR_PERCENTILES, fewest_draws(simulation.level));
}

Status
sampling_note(const Resampling *problem, Simulation simulation)
{
	return uses_normal_approximation(problem, simulation)
	           ? STATUS(sampled_limits, draws_made(problem, simulation))
	           : NULL;
}

/* Returns the normal prediction interval of a further draw. */
static Estimate
normal_range(const double *draws, Simulation simulation)
{
	int count = simulation.draws;
	double mean = sum_of(draws, count) / count, deviation = gsl_stats_sd_m(draws, 1, count, mean);
	double margin = student_deviate(simulation.level, count - 1) * deviation * sqrt(1 + 1.0 / count);

	return isfinite(mean) ? (Estimate){mean, mean - margin, mean + margin, deviation, NULL}
	                      : (Estimate){mean, -INFINITY, INFINITY, NAN, NULL};
}

static Estimate
percentile_range(double *draws, Simulation simulation)
{
	double tail = (1 - simulation.level) / 2, mean = sum_of(draws, simulation.draws) / simulation.draws;
	double deviation = gsl_stats_sd(draws, 1, simulation.draws);

	return (Estimate){mean, quantile_of(draws, simulation.draws, tail),
	                  quantile_of(draws, simulation.draws, 1 - tail), deviation, NULL};
}

static void
draw_measures(const Resampling *problem, Simulation simulation, double spread, gsl_rng *random,
              double *values, double *draws)
{
	restart_random(random, simulation.seed, 0);
	for (int draw = 0; draw < simulation.draws; draw++)
	{
		core_check_cancel();
		problem->measure(problem->context, spread, random, values);
		for (int m = 0; m < problem->count; m++)
			draws[(size_t) m * simulation.draws + draw] = isnan(values[m]) ? INFINITY : values[m];
	}
}

static AcceptanceRange
acceptance_range(double *draws, Simulation simulation, double truth, double chance)
{
	double alpha = 1 - simulation.level, low_tail = 0;

	/* The upper limit is never below the estimate or chance; what the low tail cannot use goes to the high
	 * one. */
	for (int i = 0; truth > chance && i < simulation.draws; i++)
		low_tail += (draws[i] < truth) / (double) simulation.draws;
	low_tail = fmin(low_tail, alpha / 2);
	return (AcceptanceRange){truth, fmin(truth, quantile_of(draws, simulation.draws, alpha / 2)),
	                         quantile_of(draws, simulation.draws, 1 - alpha + low_tail)};
}

static double
interpolate_truth(double observed, double edge, double next_edge, double truth, double next_truth)
{
	double share = (observed - edge) / (next_edge - edge);

	return share > 0 ? truth + (next_truth - truth) * share : truth;
}

static void
invert_test(Measure *measure, const AcceptanceRange *ranges, int count)
{
	Estimate *gap = &measure->estimate;
	int low = 0, high = count - 1;

	while (low < count - 1 && ranges[low].most < gap->value)
		low++;
	gap->lower = low == 0 ? ranges[0].truth
	                      : interpolate_truth(gap->value, ranges[low - 1].most, ranges[low].most,
	                                          ranges[low - 1].truth, ranges[low].truth);
	while (high > 0 && ranges[high].least > gap->value)
		high--;
	gap->upper = high == count - 1 ? ranges[high].truth
	                               : interpolate_truth(gap->value, ranges[high].least, ranges[high + 1].least,
	                                                   ranges[high].truth, ranges[high + 1].truth);
	gap->upper = fmax(gap->upper, measure->chance);
}

/*
 * Takes the standard error, the chance level and the acceptance range from one measure's draws under one
 * spread.
 */
static AcceptanceRange
summarise_draws(Measure *measure, bool is_gap, bool is_normal, double unsure_share, double spread,
                double truth, double *draws, Simulation simulation)
{
	Estimate *estimate = &measure->estimate,
	         range = is_normal ? normal_range(draws, simulation) : percentile_range(draws, simulation);

	core_check_cancel();
	if (spread == 0)
		*measure = (Measure){NULL, *estimate, range.value, range.lower, range.upper};
	if (!is_gap && spread == 1)
	{
		double shift = is_normal ? estimate->value - range.value : 0;

		*estimate = (Estimate){estimate->value, range.lower + shift, range.upper + shift, range.se, NULL};
	}
	if (spread == 1)
		estimate->se = isfinite(range.se) ? range.se : NAN;
	if (!is_gap)
		return (AcceptanceRange){NAN, NAN, NAN};
	if (!is_normal)
		return acceptance_range(draws, simulation, truth, measure->chance);
	return (AcceptanceRange){truth, fmin(truth, range.lower),
	                         range.upper + (spread > 0 ? unsure_share * fmax(0, range.value - truth) : 0)};
}

static void
simulate_intervals(const Resampling *problem, Simulation simulation, Measure *measures)
{
	bool is_normal = uses_normal_approximation(problem, simulation), undecided = true;
	double unsure_share = problem->has_age_patterns ? UNSURE_BIAS_OF_PATTERNS : UNSURE_BIAS;

	simulation.draws = draws_made(problem, simulation);
	check_simulation_size(problem->count, simulation);

	double *draws = NEW(double, (size_t) problem->count *simulation.draws),
	       *values = NEW(double, problem->count);
	AcceptanceRange *ranges = NEW(AcceptanceRange, problem->count * SPREADS);
	gsl_rng *random = new_random(simulation.seed, 0);
	int tried = 0;

	/* When draws are expensive, use every second grid point. */
	for (int s = 0; s < SPREADS && undecided; s += 1 + is_normal)
	{
		double spread = spreads[s];

		undecided = spread < 1;
		if (!problem->is_gap && spread != 1)
			continue;
		draw_measures(problem, simulation, spread, random, values, draws);
		if (spread != 1)
			problem->measure(problem->context, spread, NULL, values);
		for (int m = 0; m < problem->count; m++)
		{
			double truth = spread == 1 ? measures[m].estimate.value : values[m];
			AcceptanceRange *accepted = &ranges[m * SPREADS + tried];

			*accepted = summarise_draws(&measures[m], problem->is_gap && problem->is_gap[m], is_normal,
			                            unsure_share, spread, isnan(truth) ? INFINITY : truth,
			                            draws + (size_t) m * simulation.draws, simulation);
			undecided |= accepted->least <= measures[m].estimate.value &&
			             (!is_normal || (isfinite(accepted->most) && spread < WIDEST_SAMPLED_SPREAD));
		}
		tried++;
	}
	for (int m = 0; m < problem->count; m++)
	{
		Estimate *estimate = &measures[m].estimate;

		if (problem->is_gap && problem->is_gap[m])
			invert_test(&measures[m], ranges + (size_t) m * SPREADS, tried);
		estimate->lower = fmin(estimate->lower, estimate->value);
		estimate->upper = fmax(estimate->upper, estimate->value);
		if (!isfinite(measures[m].chance))
			measures[m].chance = NAN;
	}
}

Measure
missing_measure(const char *name, Status status)
{
	return (Measure){name, no_estimate(status), NAN, NAN, NAN};
}

Measures
missing_measures(const char *const *names, int count, Status status)
{
	Measures measures = {count, NEW(Measure, count), status};

	for (int m = 0; m < count; m++)
		measures.items[m] = missing_measure(names[m], status);
	return measures;
}

Measure *
resample(const Resampling *problem, Simulation simulation)
{
	Measure *measures = NEW(Measure, problem->count);
	double *values = NEW(double, problem->count);

	problem->measure(problem->context, 1, NULL, values);
	for (int m = 0; m < problem->count; m++)
		measures[m] = (Measure){NULL, bare_estimate(values[m], NULL), NAN, NAN, NAN};
	if (simulation.draws > 0)
		simulate_intervals(problem, simulation, measures);
	return measures;
}
