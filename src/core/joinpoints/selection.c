#include "core/joinpoints/selection.h"

#include <gsl/gsl_randist.h>

#include "core/base/arrays.h"
#include "core/joinpoints/placement.h"

/*
 * The weighted BIC finds a turn in one of six short straight series. So each joinpoint must also pass an F
 * test at this level, which matters below about 40 points. test/bench/joinpoint_calibration.sh tries it.
 */
#define TURN_TEST_LEVEL 0.025

int
usual_most_joinpoints(const Points *points)
{
	int most = (int) clamp(floor((points->count - points->jump_count - 2) / 5.0), 0, MOST_JOINPOINTS);

	while (most > 0 && residual_freedom(points, 3 * most + 2) < 1)
		most--;
	return most;
}

/* The largest share of a line's sum of squares that a joinpoint explains, within its own two segments. */
static double
largest_partial_r2(const Points *points, const JoinedLines *lines)
{
	double largest = 0;

	for (int k = 1; k <= lines->joinpoints; k++)
	{
		JoinedLines hinge = {1, {lines->knots[k - 1] + (k > 1), lines->knots[k], lines->knots[k + 1]}};

		fit_joined_lines(points, &hinge);
		largest = fmax(largest, 1 - hinge.sse / free_line(points, hinge.knots[0], hinge.knots[2]).sse);
	}
	return largest;
}

double
least_sse(const Points *points)
{
	double squares = 1e-300;

	for (int i = 0; i < points->count; i++)
		squares += points->weights[i] * square(points->y[i]);
	return 1e-24 * squares;
}

/* The weighted BIC is that of Kim et al. (2023). */
double
selection_criterion(const Points *points, const JoinedLines *lines, Selection selection)
{
	double count = points->count / points->overlap,
	       weight = selection == BY_BIC ? 0 : largest_partial_r2(points, lines);
	double penalty = (2 + weight) * lines->joinpoints * log(fmax(count, 2)) / count, of_tests = 0;

	for (int k = 1; k <= lines->joinpoints && selection != BY_BIC; k++)
		of_tests -= 2 * log(TURN_TEST_LEVEL) / fmax(residual_freedom(points, 2 * k + 2), 1);
	return log(fmax(lines->sse, least_sse(points))) + fmax(penalty, of_tests);
}

double *
weighted_residuals(const Points *points, const JoinedLines *lines)
{
	double *residuals = NEW(double, points->count);

	for (int i = 0; i < points->count; i++)
		residuals[i] = (points->y[i] - stepped_value(points, lines, points->x[i])) * sqrt(points->weights[i]);
	return residuals;
}

void
add_residuals(const Points *points, const JoinedLines *lines, const double *residuals, double *y)
{
	for (int i = 0; i < points->count; i++)
		y[i] = stepped_value(points, lines, points->x[i]) + residuals[i] / sqrt(points->weights[i]);
}

/* Each error is the change of one Brownian motion from its period's start to its end. */
void
draw_rolling_errors(const Points *points, double deviation, const gsl_rng *random, double *errors)
{
	double width = points->period_width, time = points->x[0], position = 0;

	for (int begun = 0, ended = 0; ended < points->count;)
	{
		bool is_start = begun < points->count && points->x[begun] <= points->x[ended] + width;
		double next = is_start ? points->x[begun] : points->x[ended] + width;

		position += deviation * sqrt(fmin(next - time, width) / width) * random_normal(random);
		time = next;
		if (is_start)
			errors[begun++] = -position;
		else
			errors[ended++] += position;
	}
}

/*
 * The permutation test of Kim et al. (2000) permutes the residuals of the smaller model. It stops once the
 * answer is sure.
 */
static bool
needs_more(const Points *points, const JoinedLines *fewer, const JoinedLines *more, double size,
           Simulation simulation)
{
	double *residuals = weighted_residuals(points, fewer);
	gsl_rng *random =
	    new_random(simulation.seed, fewer->joinpoints * (MOST_JOINPOINTS + 1) + more->joinpoints);
	Points permuted = *points;
	JoinedLines best[MOST_JOINPOINTS + 1];
	int as_extreme = 1;

	permuted.y = NEW(double, points->count);
	for (int draw = 0; draw < simulation.draws && as_extreme <= size * (simulation.draws + 1); draw++)
	{
		if (points->overlap > 1)
			draw_rolling_errors(points, sqrt(fewer->sse / points->count), random, residuals);
		else
			gsl_ran_shuffle(random, residuals, points->count, sizeof(double));
		add_residuals(points, fewer, residuals, permuted.y);
		place_joinpoints(&permuted, more->joinpoints, best);
		as_extreme += best[fewer->joinpoints].sse * more->sse >= fewer->sse * best[more->joinpoints].sse;
	}
	return fewer->sse > least_sse(points) && as_extreme <= size * (simulation.draws + 1);
}

JoinedLines
select_joinpoints(const Points *points, JoinpointOptions options)
{
	JoinedLines best[MOST_JOINPOINTS + 1];
	int chosen = options.fewest;

	place_joinpoints(points, options.most, best);
	if (options.selection == BY_PERMUTATION)
	{
		for (int more = options.most; chosen < more;)
			if (needs_more(points, &best[chosen], &best[more],
			               (1 - options.simulation.level) / (options.most - chosen), options.simulation))
				chosen++;
			else
				more--;
		return best[chosen];
	}

	double lowest = INFINITY;

	for (int k = options.fewest; k <= options.most; k++)
	{
		double own = selection_criterion(points, &best[k], options.selection);

		chosen = own < lowest ? k : chosen;
		lowest = fmin(lowest, own);
	}
	return best[chosen];
}
