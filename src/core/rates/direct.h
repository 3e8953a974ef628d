/* Directly standardised rates. */
#pragma once

#include "core/base/estimate.h"
#include "core/rates/standards.h"

typedef enum RateLimits
{
	LIMITS_GAMMA,
	LIMITS_TIWARI,
	LIMITS_DOBSON,
	LIMITS_NORMAL
} RateLimits;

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
/* If there is a rate, it is the sum of these bands' rates times these weights. */
Estimate standardized_rate_with_bands(const Schedule *given, const Standard *standard, RateOptions options,
                                      Schedule *bands, const double **band_weights);

/* Its status does not give away the count that is suppressed. */
Estimate suppressed_estimate(double min_deaths);

/* A sum of Poisson counts, each times its band's weight, with a gamma interval. */
Estimate weighted_count_estimate(double value, double variance, const double *weights, int bands,
                                 double level);
