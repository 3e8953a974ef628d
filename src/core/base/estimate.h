/* Estimates with confidence intervals, and the quantiles that those are made of. */
#pragma once

#include "core/base/runtime.h"
#include "core/base/statuses.h"

typedef struct Estimate
{
	double value, lower, upper, se;
	Status status;
} Estimate;

Estimate no_estimate(Status status);
Estimate bare_estimate(double value, Status status);
/* Limits symmetric about the value, or about its logarithm. */
Estimate normal_estimate(double value, double se, double level);
Estimate log_normal_estimate(double value, double se, double level);

/* Of two independent estimates, by the delta method. */
Estimate estimate_ratio(Estimate a, Estimate b, double level);
Estimate estimate_difference(Estimate a, Estimate b, double level);

/* The normal deviate that encloses this share: 1.96 for 0.95. */
double normal_deviate(double level);
double student_deviate(double level, double degrees_of_freedom);
/* Of the gamma distribution with scale one. */
double gamma_quantile(double p, double shape);
/* The chance of a chi-square at least this large. */
double chi_square_p_value(double chi_square, double degrees_of_freedom);

Estimate scaled_estimate(Estimate estimate, double factor);

typedef struct CoefficientOptions
{
	double level;
	double degrees_of_freedom; /* missing for a normal interval */
	bool as_ratio;
} CoefficientOptions;

/* Gives a value with a standard error its Wald interval, and returns the p-value of zero. */
double wald_test(Estimate *coefficient, CoefficientOptions options);
