#include "core/excess_fraction/geometric_risks.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_roots.h>

#include "core/base/arrays.h"
#include "core/base/checks.h"
#include "core/base/limits.h"
#include "core/schedules/group_checks.h"
#include "core/base/sum_of_others.h"

/* Roots are sought in depth = -log(1 - fraction), in which the root of the chi-square is nearly straight. */
#define DEEPEST 9.0

typedef struct Experiment
{
	int count;
	const double *expected; /* ascending, and summing to the total */
	double total;
	Simulation simulation;
	gsl_rng *ranks, *counts;
	double *ranked, *risks, *terms, *ones, *chi_squares;
	double p, target; /* of the root being sought; p is missing for the mean */
} Experiment;

void
check_expected_count(double expected)
{
	if (!(expected > 0 && expected <= MAX_AMOUNT))
		core_fail(FAULT_VALUE, "Leave out groups in which nobody is at risk.",
		          "an expected count must be above zero, not %g", expected);
}

void
shuffle_into(double *shuffled, const double *values, int count, const gsl_rng *random)
{
	for (int i = 0; i < count; i++)
	{
		int j = (int) (((uint64_t) gsl_rng_get(random) * (i + 1)) >> 32);

		shuffled[i] = shuffled[j];
		shuffled[j] = values[i];
	}
}

/* In four strands, so that each product need not wait for the one before. */
static void
set_risks(const Experiment *e, double depth, double step)
{
	double ratio = exp(step), stride = square(square(ratio));
	e->risks[0] = exp(-depth);
	for (int rank = 1; rank < 4 && rank < e->count; rank++)
		e->risks[rank] = e->risks[rank - 1] * ratio;
	for (int rank = 4; rank < e->count; rank++)
		e->risks[rank] = e->risks[rank - 4] * stride;
}

/* The log of the ratio of neighbouring risks at which the expected total is kept, by Newton's method from a
 * guess. */
static double
log_risk_step(const Experiment *e, double depth, double guess)
{
	for (int rank = 0; rank < e->count; rank++)
		e->terms[rank] = rank * e->ranked[rank];
	for (int pass = 0; pass < 100; pass++)
	{
		set_risks(e, 0, guess);
		double sum = dot(e->ranked, e->risks, e->count),
		       step = (depth - log(sum / e->total)) * sum / dot(e->terms, e->risks, e->count);

		guess = clamp(guess + step, 0, 300.0 / e->count);
		if (!(fabs(step) * e->count > 1e-4))
			break;
	}
	return guess;
}

/* Given the ranks, the mean of Pearson's chi-square over multinomial counts. */
static double
mean_chi_square(const Experiment *e)
{
	double per_case = 1 / e->total;
	for (int i = 0; i < e->count; i++)
		e->terms[i] = e->risks[i] * (1 - e->risks[i] * e->ranked[i] * per_case) +
		              e->ranked[i] * square(e->risks[i] - 1);
	return dot(e->terms, e->ones, e->count);
}

static double
drawn_chi_square(const Experiment *e)
{
	double total = 0, squares = 0;

	for (int i = 0; i < e->count; i++)
	{
		double count = random_poisson(e->counts, e->ranked[i] * e->risks[i]);

		total += count;
		squares += square(count) / e->ranked[i];
	}
	return total > 0 ? fmax(0, squares * e->total / total - total) : 0;
}

/* Every depth sees the same random numbers, so that the results are smooth in it. */
static void
simulate(Experiment *e, double depth, bool draw_counts)
{
	double step = 2 * depth / e->count;

	restart_random(e->ranks, e->simulation.seed, 0);
	restart_random(e->counts, e->simulation.seed, 1);
	for (int draw = 0; draw < e->simulation.draws; draw++)
	{
		core_check_cancel();
		shuffle_into(e->ranked, e->expected, e->count, e->ranks);
		step = depth > 0 ? log_risk_step(e, depth, step) : 0;

		set_risks(e, depth, step);
		e->chi_squares[draw] = draw_counts ? drawn_chi_square(e) : mean_chi_square(e);
	}
}

static double
chi_square_at(Experiment *e, double depth, double p)
{
	simulate(e, depth, !isnan(p));
	return isnan(p) ? sum_of(e->chi_squares, e->simulation.draws) / e->simulation.draws
	                : quantile_of(e->chi_squares, e->simulation.draws, p);
}

static double
miss(double depth, void *context)
{
	Experiment *e = context;

	return sqrt(chi_square_at(e, depth, e->p)) - sqrt(e->target);
}

/* The depth at which the chi-square's mean, or its quantile p, is the target; infinite if none is deep
 * enough. */
static double
depth_for(Experiment *e, double p, double target)
{
	/* The solver's state lives in the host's memory, so that a cancel does not leak it. */
	gsl_root_fsolver solver = {.type = gsl_root_fsolver_brent,
	                           .state = core_alloc(1, gsl_root_fsolver_brent->size)};
	gsl_function function = {miss, e};

	e->p = p;
	e->target = target;

	/* Where groups are many and alike, the signal is a third of the total times the depth squared. */
	double high = fmin(DEEPEST, 1.5 * sqrt(3 * target / e->total));

	while (high == 0 || gsl_root_fsolver_set(&solver, &function, 0, high) != GSL_SUCCESS)
	{
		if (miss(0, e) >= 0)
			return 0;
		if (high == DEEPEST)
			return INFINITY;
		high = fmin(DEEPEST, 3 * high + 0.01);
	}
	for (int pass = 0; pass < 50; pass++)
	{
		double before = gsl_root_fsolver_root(&solver);

		if (gsl_root_fsolver_iterate(&solver) != GSL_SUCCESS ||
		    (pass > 0 && fabs(gsl_root_fsolver_root(&solver) - before) < 2e-5 * high))
			break;
	}
	return gsl_root_fsolver_root(&solver);
}

static double
fraction_at(double depth)
{
	return -expm1(-depth);
}

static double
monte_carlo_error(Experiment *e, double depth)
{
	int draws = e->simulation.draws;
	double step = 0.01 * depth, deeper = chi_square_at(e, depth + step, NAN),
	       mean = chi_square_at(e, depth, NAN), variance = 0;

	for (int i = 0; i < draws; i++)
		variance += square(e->chi_squares[i] - mean) / (draws - 1);
	return depth > 0 ? sqrt(variance / draws) * step / (deeper - mean) * exp(-depth) : 0;
}

static void
add_limits(ExcessFraction *result, Experiment *e, double depth, ExcessLimits method)
{
	double tail = (1 - e->simulation.level) / 2, lower, upper;

	if (method == EXCESS_PUBLISHED)
	{
		double least = chi_square_at(e, depth, tail),
		       most = quantile_of(e->chi_squares, e->simulation.draws, 1 - tail);

		lower = depth_for(e, NAN, least);
		upper = depth_for(e, NAN, most);
	}
	else
	{
		lower = depth_for(e, 1 - tail, result->chi_square);
		/* A chi-square below its mean under chance would otherwise reject even no inequality. */
		upper = depth_for(e, tail, fmax(result->chi_square, e->count - 1));
	}
	result->lower = fraction_at(fmin(lower, depth));
	result->upper = fraction_at(fmax(upper, depth));
}

ExcessFraction
no_excess_fraction(Status status)
{
	return (ExcessFraction){NAN, NAN, NAN, NAN, NAN, NAN, NAN, status};
}

double *
sorted_expected(const double *expected, int count)
{
	int *order = ascending_order(expected, count);
	double *sorted = NEW(double, count);

	for (int i = 0; i < count; i++)
	{
		check_expected_count(expected[order[i]]);
		sorted[i] = expected[order[i]];
	}
	return sorted;
}

static Experiment
new_experiment(const double *sorted, int count, double total, Simulation simulation)
{
	return (Experiment){count,
	                    sorted,
	                    total,
	                    simulation,
	                    new_random(0, 0),
	                    new_random(0, 0),
	                    NEW(double, count),
	                    NEW(double, count),
	                    NEW(double, count),
	                    filled(count, 1),
	                    NEW(double, simulation.draws),
	                    NAN,
	                    NAN};
}

double
expected_chi_square(const double *expected, int count, double fraction, Simulation simulation)
{
	const double *sorted = sorted_expected(expected, count);
	Experiment e = new_experiment(sorted, count, sum_of(sorted, count), simulation);

	return count < 2 ? NAN : chi_square_at(&e, -log1p(-fraction), NAN);
}

static Status
total_row_doubt(const double *observed, const double *expected, int count)
{
	double *ratios = NEW(double, count);

	for (int i = 0; i < count; i++)
		ratios[i] = observed[i] / expected[i];

	int total = total_among_values(ratios, expected, count);

	/* Whole counts leave no room for the doubt that standardised values do. */
	if (total < 0 || !is_sum_of_others(observed[total], sum_of(observed, count), EXACT_TOTAL))
		return NULL;
	return STATUS(total_group, core_format("the group with %g cases", observed[total]));
}

ExcessFraction
excess_fraction(const double *observed, const double *expected, int count, ExcessLimits method,
                Simulation simulation)
{
	double *sorted = sorted_expected(expected, count), lowest = INFINITY;
	Sum total = {0}, chi_square = {0};

	for (int i = 0; i < count; i++)
	{
		check_amount(observed[i], "an observed count");
		sum_add(&total, observed[i]);
	}
	if (count < 2)
		return no_excess_fraction(STATUS(one_group, "an excess fraction"));
	if (sum_value(total) == 0)
		return no_excess_fraction(STATUS(no_cases));

	double scale = sum_value(total) / sum_of(sorted, count);

	for (int i = 0; i < count; i++)
	{
		sorted[i] *= scale;
		sum_add(&chi_square, square(observed[i] - scale * expected[i]) / (scale * expected[i]));
		lowest = fmin(lowest, observed[i] / (scale * expected[i]));
	}

	Experiment e = new_experiment(sorted, count, sum_value(total), simulation);
	ExcessFraction result = no_excess_fraction(total_row_doubt(observed, expected, count));

	result.naive = fmax(0, 1 - lowest);
	result.chi_square = sum_value(chi_square);
	result.p_value = chi_square_p_value(result.chi_square, count - 1);

	double depth = isfinite(result.chi_square) ? depth_for(&e, NAN, result.chi_square) : INFINITY;

	if (isinf(depth))
	{
		add_status(&result.status, STATUS(beyond_geometric));
		return result;
	}
	result.value = fraction_at(depth);
	result.mc_error = monte_carlo_error(&e, depth);
	add_limits(&result, &e, depth, method);
	return result;
}
