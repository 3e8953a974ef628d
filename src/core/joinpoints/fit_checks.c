#include "core/joinpoints/fit_checks.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_statistics_double.h>

#include "core/base/arrays.h"
#include "core/joinpoints/placement.h"
#include "core/base/envelope.h"

/* Our own rules, which test/bench/joinpoint_calibration.sh tries. Together they doubt about one clean series
 * in 20. */
#define FEWEST_CHECKED_POINTS 7
/* A break is looked into if the square of a change from one period to the next is so many times the usual
 * one. */
#define SUDDEN_CHANGE 9
#define NEARBY_CHANGES 3
#define BREAK_TEST_LEVEL 0.02
#define MOST_OUTLYING 3
/* Rolling means must fit the second differences better than independent errors, by this log-likelihood. */
#define ROLLING_EVIDENCE(points) (1.6 + 11.0 / (points))
/* Of a rolling mean's variance, this share is taken as its own, as its weights and its rounding vary. */
#define OWN_SHARE 0.01
/* With less than this share of the variance that the standard errors give, the values are a formula's, and
 * have no errors to be correlated. */
#define NOISELESS_SHARE 0.005
#define AUTOCORRELATION_Z 2.2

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

static double
rolling_correlation(int lag, int width)
{
	return (1 - OWN_SHARE) * fmax(0, 1 - fabs((double) lag) / width) + OWN_SHARE * (lag == 0);
}

/*
 * Returns the log-likelihood of the second differences, for rolling means of so many periods. Their
 * variance is at least what the errors give.
 */
static double
rolling_likelihood(const Points *points, const double *differences, int width)
{
	int count = points->count - 2, *first = NEW(int, count);
	double *whitened = copy_of(differences, count), log_determinant = 0;

	for (int i = 0; i < count; i++)
		first[i] = (int) fmax(0, i - width - 1);

	Envelope covariance = new_envelope(count, first), factor = new_envelope(count, first);

	for (int lag = 0; lag <= width + 1; lag++)
	{
		double entry = 6 * rolling_correlation(lag, width) -
		               4 * (rolling_correlation(lag - 1, width) + rolling_correlation(lag + 1, width)) +
		               rolling_correlation(lag - 2, width) + rolling_correlation(lag + 2, width);

		for (int i = lag; i < count; i++)
			envelope_add(&covariance, i, i - lag, entry);
	}
	envelope_factor(&factor, &covariance, NULL, NULL);
	envelope_forward(&factor, whitened);
	for (int i = 0; i < count; i++)
		log_determinant -= 2 * log(factor.pivots[i]);

	double squares = dot(whitened, whitened, count), variance = fmax(squares / count, points->has_errors);

	return -(log_determinant + count * log(variance) + squares / variance) / 2;
}

/* The number of periods in the rolling means that these residuals look like, or zero. */
static int
rolling_width(const Points *points, const JoinedLines *lines)
{
	static const int widths[] = {3, 5};
	const double *residuals = weighted_residuals(points, lines);
	int count = points->count - 2, found = 0;
	double *differences = NEW(double, count);

	for (int i = 0; i < count; i++)
		differences[i] = residuals[i] - 2 * residuals[i + 1] + residuals[i + 2];

	double variance = dot(differences, differences, count) / count / 6;

	/* Second differences of rolling means are well below those of independent errors. */
	if ((points->has_errors && variance < NOISELESS_SHARE) ||
	    variance > fmax(points->has_errors, lines->sse / count))
		return 0;

	double best = rolling_likelihood(points, differences, 1) + ROLLING_EVIDENCE(points->count);

	for (int w = 0; w < COUNT_OF(widths); w++)
	{
		double likelihood = rolling_likelihood(points, differences, widths[w]);

		found = likelihood > best ? widths[w] : found;
		best = fmax(best, likelihood);
	}
	return found;
}

/* Durbin and Watson's test. Each parameter of the fit lowers the residuals' autocorrelation by about 1 / n.
 */
static bool
has_runs(const Points *points, const JoinedLines *lines)
{
	const double *residuals = weighted_residuals(points, lines);
	double squares = 0, parameters = 2 + 2.5 * lines->joinpoints + points->jump_count;

	for (int i = 1; i < points->count; i++)
		squares += square(residuals[i] - residuals[i - 1]);

	double correlation = 1 - squares / lines->sse / 2 + (parameters - 1) / points->count;

	return correlation * sqrt(points->count) > AUTOCORRELATION_Z;
}

Status
autocorrelation_doubt(const Points *points, const JoinedLines *lines)
{
	int last = points->count - 1;

	if (points->period_width > 0 || points->count < FEWEST_CHECKED_POINTS ||
	    !(lines->sse > least_sse(points)))
		return NULL;

	int width = rolling_width(points, lines);

	if (width == 0 && !has_runs(points, lines))
		return NULL;
	return STATUS(autocorrelated, fmax(width, 3) * (points->x[last] - points->x[last - 1]));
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
