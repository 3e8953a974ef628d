#include "core/base/estimate.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sf_gamma.h>

#include "core/base/arrays.h"
#include "core/base/statuses.h"
#include "core/base/group_notes.h"

/* From this shape on, the Cornish-Fisher series is exact to ten digits. */
#define LARGE_SHAPE 1000

Estimate
no_estimate(Status status)
{
	return bare_estimate(NAN, status);
}

Estimate
bare_estimate(double value, Status status)
{
	return (Estimate){value, NAN, NAN, NAN, status};
}

double
normal_deviate(double level)
{
	return gsl_cdf_ugaussian_Qinv((1 - level) / 2);
}

double
student_deviate(double level, double degrees_of_freedom)
{
	return gsl_cdf_tdist_Qinv((1 - level) / 2, degrees_of_freedom);
}

Estimate
normal_estimate(double value, double se, double level)
{
	double margin = normal_deviate(level) * se;

	return (Estimate){value, value - margin, value + margin, se, NULL};
}

Estimate
log_normal_estimate(double value, double se, double level)
{
	double factor = se == 0 ? 1 : exp(normal_deviate(level) * se / value);

	return (Estimate){value, value / factor, value * factor, se, NULL};
}

static Estimate
with_statuses(Estimate result, Estimate a, Estimate b)
{
	add_status(&result.status, a.status);
	add_status(&result.status, b.status);
	add_status(&result.status,
	           coverage_doubt((Status[]){a.status, b.status}, (double[]){a.value, b.value}, 2));
	if (!result.status && isnan(result.se))
		result.status = STATUS(missing_error);
	return result;
}

Estimate
estimate_ratio(Estimate a, Estimate b, double level)
{
	double ratio = a.value / b.value;

	if (a.value < 0 || b.value <= 0)
		return with_statuses(no_estimate(STATUS(ratio_not_positive)), a, b);
	if (a.value == 0)
		return with_statuses(bare_estimate(ratio, STATUS(zero_ratio)), a, b);
	return with_statuses(
	    log_normal_estimate(ratio, ratio * sqrt(square(a.se / a.value) + square(b.se / b.value)), level), a,
	    b);
}

Estimate
estimate_difference(Estimate a, Estimate b, double level)
{
	return with_statuses(normal_estimate(a.value - b.value, sqrt(square(a.se) + square(b.se)), level), a, b);
}

/* gsl_cdf_gamma_Pinv gives up on very small and very large shapes, both of which rates produce. */
double
gamma_quantile(double p, double shape)
{
	double z = gsl_cdf_ugaussian_Pinv(p), root = sqrt(shape);

	if (!(shape > 0))
		return shape == 0 ? 0 : NAN;

	double series = shape + z * root + (z * z - 1) / 3 + z * (z * z - 7) / (36 * root) -
	                (3 * pow(z, 4) + 7 * z * z - 16) / (810 * shape) +
	                z * (9 * pow(z, 4) + 256 * z * z - 433) / (38880 * shape * root);

	if (shape >= LARGE_SHAPE)
		return series;

	/* Newton's method on log x, kept inside a bracket. */
	double low = -750, high = log(2 * LARGE_SHAPE), log_gamma = lgamma(shape);
	double at = shape > 2 && series > 0 ? log(series) : 0;

	for (int i = 0; i < 200; i++)
	{
		double excess = gsl_sf_gamma_inc_P(shape, exp(at)) - p;
		double step = excess / exp(shape * at - exp(at) - log_gamma);

		if (fabs(step) < 1e-12)
			break;
		if (excess > 0)
			high = at;
		else
			low = at;
		at = at - step > low && at - step < high ? at - step : (low + high) / 2;
	}
	return exp(at);
}

double
chi_square_p_value(double chi_square, double degrees_of_freedom)
{
	if (!(degrees_of_freedom > 0) || isnan(chi_square))
		return NAN;
	return chi_square > 1e15 ? 0 : gsl_cdf_chisq_Q(chi_square, degrees_of_freedom);
}

Estimate
scaled_estimate(Estimate estimate, double factor)
{
	return (Estimate){factor * estimate.value, factor * estimate.lower, factor * estimate.upper,
	                  factor * estimate.se, estimate.status};
}

double
wald_test(Estimate *coefficient, CoefficientOptions options)
{
	double value = coefficient->value, se = coefficient->se, freedom = options.degrees_of_freedom;
	bool is_normal = isnan(freedom) || isnan(se);
	double margin =
	    se * (is_normal ? normal_deviate(options.level) : student_deviate(options.level, freedom));

	*coefficient = options.as_ratio
	                   ? (Estimate){exp(value), exp(value - margin), exp(value + margin), exp(value) * se,
	                                coefficient->status}
	                   : (Estimate){value, value - margin, value + margin, se, coefficient->status};
	if (!(se > 0) || isnan(value))
		return NAN;
	return 2 *
	       (is_normal ? gsl_cdf_ugaussian_Q(fabs(value / se)) : gsl_cdf_tdist_Q(fabs(value / se), freedom));
}
