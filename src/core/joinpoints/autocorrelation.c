#include "core/joinpoints/autocorrelation.h"

#include "core/base/arrays.h"
#include "core/base/envelope.h"

/*
 * These are our own rules. They were chosen on women's real rates, and on the series of
 * test/bench/joinpoint_calibration.sh.
 */
/* Rolling means must explain the series better than single periods do, by this logarithm of a Bayes factor.
 */
#define ROLLING_EVIDENCE(points) (1 + 10.0 / (points))
/* Of a rolling mean's variance, this share is taken as its own, as its weights and its rounding vary. */
#define OWN_SHARE 0.002
/*
 * With less than this share of the variance that the standard errors give, the values are a formula's, and
 * have no errors to be correlated.
 */
#define NOISELESS_SHARE 0.005
#define AUTOCORRELATION_Z 2.2

/*
 * A real trend wanders, which makes a series smooth too. So the trend is Harvey's local linear one, whose
 * level and slope are random walks. These are the variances of their steps, over that of the noise.
 */
static const double level_variances[] = {0, 0.5, 3};
static const double slope_variances[] = {0, 0.1, 1};

/* Returns the autocovariance of rolling means of white noise, after they are differenced so many times. */
static double
autocovariance(int lag, int width, int differencings)
{
	if (differencings == 0)
		return fmax(0, 1 - fabs((double) lag) / width);
	return 2 * autocovariance(lag, width, differencings - 1) -
	       autocovariance(lag - 1, width, differencings - 1) -
	       autocovariance(lag + 1, width, differencings - 1);
}

/* The variance is the likeliest one, but at least `least_variance`. */
static double
normal_log_likelihood(const double *values, const Envelope *covariance, Envelope *factor, int count,
                      double least_variance)
{
	double whitened[MAX_SERIES_PERIODS], log_determinant = 0;

	memcpy(whitened, values, count * sizeof(double));
	envelope_factor(factor, covariance, NULL, NULL);
	envelope_forward(factor, whitened);
	for (int i = 0; i < count; i++)
		log_determinant -= 2 * log(factor->pivots[i]);

	double squares = dot(whitened, whitened, count), variance = fmax(squares / count, least_variance);

	return -(log_determinant + count * log(variance) + squares / variance) / 2;
}

/*
 * Returns the logarithm of the likelihood of the second differences, summed over the ways in which the trend
 * may wander, for rolling means of so many periods. The noise is at least what the standard errors give.
 */
static double
rolling_log_likelihood(const Points *points, const double *differences, int width)
{
	int count = points->count - 2, *first = NEW(int, count);
	double total = -INFINITY;

	for (int i = 0; i < count; i++)
		first[i] = (int) fmax(0, i - width - 1);

	Envelope covariance = new_envelope(count, first), factor = new_envelope(count, first);

	for (int level = 0; level < COUNT_OF(level_variances); level++)
		for (int slope = 0; slope < COUNT_OF(slope_variances); slope++)
		{
			clear_envelope(&covariance);
			for (int lag = 0; lag <= width + 1; lag++)
			{
				double entry = (1 - OWN_SHARE) * autocovariance(lag, width, 2) +
				               OWN_SHARE * autocovariance(lag, 1, 2) +
				               level_variances[level] * autocovariance(lag, width, 1) +
				               slope_variances[slope] * autocovariance(lag, width, 0);

				for (int i = lag; i < count; i++)
					envelope_add(&covariance, i, i - lag, entry);
			}

			double own = normal_log_likelihood(differences, &covariance, &factor, count, points->has_errors);

			total = log_sum_exp(total, own);
		}
	return total;
}

/* Returns the second differences of the residuals, each in units of its middle point's standard error. */
static double *
second_differences(const Points *points, const JoinedLines *lines)
{
	double residuals[MAX_SERIES_PERIODS], *differences = NEW(double, points->count - 2);

	for (int i = 0; i < points->count; i++)
		residuals[i] = points->y[i] - stepped_value(points, lines, points->x[i]);
	for (int i = 1; i + 1 < points->count; i++)
		differences[i - 1] =
		    (residuals[i - 1] - 2 * residuals[i] + residuals[i + 1]) * sqrt(points->weights[i]);
	return differences;
}

static bool
is_noiseless(const Points *points, const JoinedLines *lines)
{
	const double *differences = second_differences(points, lines);
	int count = points->count - 2;

	return points->has_errors &&
	       dot(differences, differences, count) / count < NOISELESS_SHARE * autocovariance(0, 1, 2);
}

int
rolling_width(const Points *points, const JoinedLines *lines)
{
	static const int widths[] = {3, 5};

	if (is_noiseless(points, lines))
		return 0;

	/* The sharp corner of a joinpoint would look like noise that no rolling mean has. */
	JoinedLines straight = {0, {0, points->count - 1}};

	fit_joined_lines(points, &straight);

	const double *differences = second_differences(points, &straight);
	double best = rolling_log_likelihood(points, differences, 1) + ROLLING_EVIDENCE(points->count);
	int found = 0;

	for (int w = 0; w < COUNT_OF(widths); w++)
	{
		double likelihood = rolling_log_likelihood(points, differences, widths[w]);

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
