#include "core/joinpoints/fit_checks.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_statistics_double.h>

#include "core/base/arrays.h"
#include "core/joinpoints/autocorrelation.h"
#include "core/joinpoints/placement.h"

/* Our own rules, which test/bench/joinpoint_calibration.sh tries. Together they doubt about one clean series
 * in 20. */

/* A break is looked into if the square of a change from one period to the next is so many times the usual
 * one. */
#define SUDDEN_CHANGE 9
#define NEARBY_CHANGES 3
#define BREAK_TEST_LEVEL 0.02
#define MOST_OUTLYING 3

/* The point whose change from the one before departs most from the changes nearby, or 0 if none stands out.
 */
static int
sudden_change(const Points *points)
{
	double slopes[MAX_SERIES_PERIODS], sum = 0, largest = 0, second = 0;
	int found = 0;

	for (int i = 1; i < points->count; i++)
		slopes[i] = (points->y[i] - points->y[i - 1]) / (points->x[i] - points->x[i - 1]);
	for (int i = 1, jump = 0; i < points->count; i++)
	{
		if (jump < points->jump_count && points->jumps[jump] == i)
		{
			jump++;
			continue;
		}

		double nearby[2 * NEARBY_CHANGES + 1];
		int count = (int) fmin(COUNT_OF(nearby), points->count - 1);

		memcpy(nearby, slopes + (int) clamp(i - NEARBY_CHANGES, 1, points->count - count),
		       count * sizeof(double));

		double surplus =
		    (slopes[i] - gsl_stats_select(nearby, 1, count, count / 2)) * (points->x[i] - points->x[i - 1]);
		double own = square(surplus) / (1 / points->weights[i] + 1 / points->weights[i - 1]);

		sum += own;
		second = fmax(second, fmin(own, largest));
		found = own > largest ? i : found;
		largest = fmax(largest, own);
	}
	/* An outlier makes two large changes, so the second largest is not among the usual ones. */
	return largest * (points->count - 3) > SUDDEN_CHANGE * (sum - largest - second) ? found : 0;
}

/* A step before the first of the points, or else so many of them that are left out. */
typedef struct Break
{
	int first, outlying;
} Break;

static Points
with_break(const Points *points, Break tried)
{
	Points changed = *points;
	double **arrays[] = {&changed.x, &changed.y, &changed.weights};
	int end = tried.first + tried.outlying;

	if (tried.outlying == 0)
	{
		add_jump(&changed, tried.first);
		return changed;
	}
	for (int a = 0; a < COUNT_OF(arrays); a++)
	{
		double *kept = *arrays[a] = copy_of(*arrays[a], points->count);

		memmove(kept + tried.first, kept + end, (points->count - end) * sizeof(double));
	}
	changed.count -= tried.outlying;
	changed.jump_count = 0;
	for (int j = 0; j < points->jump_count; j++)
		add_jump(&changed, count_below(points->x[points->jumps[j]], changed.x, changed.count));
	return changed;
}

/*
 * Returns the p-value of an F test against the chosen fit, in which joinpoints cost what they do in the
 * selection.
 */
static double
break_p_value(const Points *points, double criterion, Break tried, JoinpointOptions options)
{
	if (tried.first < 0 || tried.first + tried.outlying > points->count)
		return 1;

	Points changed = with_break(points, tried);

	options.most =
	    (int) fmin(options.most, fmin(usual_most_joinpoints(&changed), room_for_joinpoints(changed.count)));

	JoinedLines lines = select_joinpoints(&changed, options);
	double parameters = fmax(tried.outlying, 1),
	       freedom = residual_freedom(&changed, 2 * lines.joinpoints + 2);
	double f =
	    expm1(criterion - selection_criterion(&changed, &lines, BY_WEIGHTED_BIC)) * freedom / parameters;

	return freedom >= 1 && f > 1 ? gsl_cdf_fdist_Q(fmin(f, 1e100), parameters, freedom) : 1;
}

static Status
break_status(const Points *points, Break found)
{
	const char *periods = core_format("%g", points->x[found.first]);

	for (int i = 1; i < found.outlying; i++)
		periods = core_format("%s,%g", periods, points->x[found.first + i]);
	return found.outlying > 0 ? STATUS(outlying_periods, periods) : STATUS(step_in_series, periods);
}

static Status
break_doubt(const Points *points, const JoinedLines *lines)
{
	int point = sudden_change(points), after = points->count - point;

	if (point == 0 || lines->sse <= least_sse(points))
		return NULL;

	/* With a given number of joinpoints, a true turn is no break. */
	JoinpointOptions options = {0, usual_most_joinpoints(points), BY_WEIGHTED_BIC};
	JoinedLines chosen = select_joinpoints(points, options);
	double criterion = fmin(selection_criterion(points, &chosen, BY_WEIGHTED_BIC),
	                        selection_criterion(points, lines, BY_WEIGHTED_BIC));
	double least = BREAK_TEST_LEVEL / points->count;
	Break found = {-1};

	options.most = (int) fmin(options.most, chosen.joinpoints + 1);
	for (int outlying = -MOST_OUTLYING; outlying <= MOST_OUTLYING; outlying++)
	{
		Break tried = {outlying < 0 ? point + outlying : point, abs(outlying)};
		double p_value = break_p_value(points, criterion, tried, options);

		found = p_value < least ? tried : found;
		least = fmin(least, p_value);
	}
	if (found.first < 0)
		return NULL;
	/* So near an end, a step cannot be told from a passing shock. */
	if (found.outlying == 0 && fmin(point, after) < MOST_OUTLYING)
		found = after < MOST_OUTLYING ? (Break){point, after} : (Break){0, point};
	return break_status(points, found);
}

Status
fit_doubts(const Points *points, const JoinedLines *lines, JoinpointOptions options)
{
	Status of_break =
	    points->count - points->jump_count >= FEWEST_CHECKED_POINTS ? break_doubt(points, lines) : NULL;
	bool lacks_turns = options.most < usual_most_joinpoints(points) && lines->joinpoints == options.most;

	/* A break makes residuals run together too, and so does a turn that the caller has not allowed. */
	if (lacks_turns || (of_break && rolling_width(points, lines) == 0))
		return of_break;
	return joined_statuses(autocorrelation_doubt(points, lines), of_break);
}
