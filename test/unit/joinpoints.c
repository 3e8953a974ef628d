/* The search for joinpoints, against trying every placement. */
#include "unit/unit.h"

#include "core/base/arrays.h"
#include "core/base/simulation.h"
#include "core/joinpoints/placement.h"

#define MOST_TRIED 4

static double
least_sse_by_trying(const Points *points, JoinedLines lines, int placed)
{
	double least = INFINITY;

	if (placed == lines.joinpoints)
	{
		lines.knots[placed + 1] = points->count - 1;
		fit_joined_lines(points, &lines);
		return lines.sse;
	}
	for (int knot = lines.knots[placed] + (placed > 0 ? JOINPOINT_GAP : END_GAP);
	     knot < points->count - END_GAP; knot++)
	{
		lines.knots[placed + 1] = knot;
		least = fmin(least, least_sse_by_trying(points, lines, placed + 1));
	}
	return least;
}

/* Noise alone, a turn or a wave, with uneven errors. One value or error may be up to 10^12 times out of
 * scale. The others may have one or two jumps. */
static Points
drawn_points(const gsl_rng *random, int run)
{
	int count = 14 + run % 13, odd = (int) gsl_rng_uniform_int(random, count);
	Series series = {count, NEW(double, count), NEW(double, count), NEW(double, count)};
	double factor = pow(10, 1 + run % 12);

	for (int i = 0; i < count; i++)
	{
		double shapes[] = {0, fabs(i - 8.0), 5 * sin(i / 2.0)};

		series.periods[i] = 2000 + i + (run % 7 == 0 ? i * i / 10.0 : 0);
		series.se[i] = exp(random_normal(random) / 2);
		series.values[i] = 50 + shapes[run % 3] + series.se[i] * random_normal(random);
	}
	if (run % 5 == 1)
		series.values[odd] *= factor;
	if (run % 5 >= 3)
		series.se[odd] *= run % 5 == 3 ? factor : 1 / factor;

	double jumps[] = {series.periods[1 + odd % (count - 1)], series.periods[count / 2]};

	return points_of(
	    &series, &(SeriesDesign){run % 2, run % 5 == 0 || run % 5 == 2 ? run / 5 % 3 : 0, .jumps = jumps});
}

void
test_joinpoints(void)
{
	gsl_rng *random = new_random(1, 0);
	double error = 0;

	for (int run = 0; run < 1000; run++)
	{
		Points points = drawn_points(random, run);
		JoinedLines best[MOST_JOINPOINTS + 1];

		place_joinpoints(&points, MOST_TRIED, best);
		for (int k = 1; k <= MOST_TRIED; k++)
			error = worse(error, best[k].sse / least_sse_by_trying(&points, (JoinedLines){k}, 0), 1);
	}
	within("the search finds the best of all placements, whatever the scale", error, 1e-6);
}
