/* Directly standardised rates and standardised mortality ratios. */
#pragma once

#include "core/rates/standards.h"
#include "core/base/estimate.h"

typedef enum RateLimits
{
	LIMITS_GAMMA,
	LIMITS_TIWARI,
	LIMITS_DOBSON,
	LIMITS_NORMAL
} RateLimits;

typedef enum CountLimits
{
	LIMITS_EXACT,
	LIMITS_BYAR,
	LIMITS_LOG
} CountLimits;

typedef struct RateOptions
{
	double per, level;
	RateLimits method;
	double min_deaths;
} RateOptions;

#define DEFAULT_RATE_OPTIONS ((RateOptions){100000, 0.95, LIMITS_GAMMA, 0})

/* The data within the standard's range, or none and a status. */
Schedule select_standard_ages(const Schedule *given, const Standard *standard);
/*
 * Pools selected schedules and the standard to common bands, and returns weights that sum to one.
 * `schedules` needs room for one more.
 */
double *pool_with_standard(Schedule *schedules, int count, const Standard *standard);

Estimate standardized_rate(const Schedule *given, const Standard *standard, RateOptions options);
/* Its status does not give away the count that is suppressed. */
Estimate suppressed_estimate(double min_deaths);

/* The limits of a Poisson mean, given a count. */
Estimate count_estimate(double count, CountLimits method, double level);
Estimate mortality_ratio(double observed, double expected, CountLimits method, double level);
/* The deaths observed and those expected at the reference's rates; returns a status, and leaves both missing
 * if it fails. */
const char *expected_deaths(const Schedule *given, const Schedule *reference, AgeRange range,
                            double *observed, double *expected);
/* The count below which a Poisson variable falls with this chance, interpolated between whole counts
 * (Spiegelhalter 2005). */
double funnel_count(double expected, double p);
