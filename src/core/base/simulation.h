/*
 * Seeded random numbers, and the parametric bootstrap that gives measures of inequality their confidence
 * intervals.
 */
#pragma once

#include <gsl/gsl_rng.h>

#include "core/base/estimate.h"

typedef struct Simulation
{
	double level;
	uint32_t seed;
	int draws;
	int few_groups; /* beyond so many, fewer draws are made; zero for the method's own number */
} Simulation;

/* Returns the fewest draws that leave one in each tail. */
double fewest_draws(double level);
/* The resampler checks this itself. A caller with long work to do before it checks it first. */
void check_simulation_size(double measures, Simulation simulation);

/* Streams of one seed are independent. The generator lives in the host's memory. */
gsl_rng *new_random(uint32_t seed, uint32_t stream);
void restart_random(gsl_rng *random, uint32_t seed, uint32_t stream);
double random_normal(const gsl_rng *random);
/* Draws by the inverse transform method, so that the same stream gives similar counts for similar means. */
double random_poisson(const gsl_rng *random, double mean);

/* Reorders the values, which must not be missing. */
double quantile_of(double *values, int count, double p);

typedef struct Measure
{
	const char *name;
	Estimate estimate;
	double chance, chance_lower, chance_upper; /* its mean and range where the groups are truly equal */
} Measure;

typedef struct Measures
{
	int count;
	Measure *items;
	Status status;
} Measures;

Measure missing_measure(const char *name, Status status);
/* The usual rows of a function that has failed, so that a WHERE on the measure cannot hide the status. */
Measures missing_measures(const char *const *names, int count, Status status);

typedef struct Resampling
{
	int count;
	/* A gap is least where the groups are equal, so that noise alone raises it. NULL if there are no groups.
	 */
	const bool *is_gap;
	void *context;
	/*
	 * The measures where the groups differ `spread` times as much as observed: without noise if
	 * `random` is NULL, and otherwise for one sample.
	 */
	void (*measure)(void *context, double spread, const gsl_rng *random, double *values);
	/*
	 * Where groups are many, a draw is expensive and its measures are nearly normal, so only this share of
	 * the draws is made. Zero means all.
	 */
	double share_of_draws;
	/* A group is a whole age pattern, whose stretched noise is less like a true difference than one rate's.
	 */
	bool has_age_patterns;
} Resampling;

/* The share for so many groups, if the method makes all draws for up to `few`. */
double draws_share(int groups, int few, Simulation simulation);
/* Returns a status if the intervals rest on few draws and the normal distribution, or NULL. */
Status sampling_note(const Resampling *problem, Simulation simulation);

/* Fills in the values, intervals and chance levels. With no draws, it gives the values alone. */
Measure *resample(const Resampling *problem, Simulation simulation);
