/* Simulated futures of rates, whichever method makes them. */
#pragma once

#include "core/base/simulation.h"
#include "core/surfaces/lattice.h"

typedef struct RatePaths
{
	int groups, steps;   /* no steps, and a status, if there is no forecast */
	const Lattice *data; /* by group, on common ages and periods */
	double **rates;      /* by group: step by age, as they were last drawn */
	void *context;
	/* One path, or the central one if `random` is NULL. */
	void (*draw)(void *context, const gsl_rng *random);
	Status status;
	Status *group_statuses; /* what concerns one group alone; NULL if there is no forecast */
} RatePaths;

/* For the rows of one group, or for those about all groups if it is -1. */
Status path_status(const RatePaths *paths, const char *const *names, int group);

/* Groups share a trend, so input that looks wrong in one of them earns the others a caution. */
void add_common_trend_doubts(Status *statuses, const Lattice *data, const char *const *names, int count);

/* Warns of each group whose central forecast does not start near its last period. */
void add_first_step_doubts(RatePaths *paths);

/* Group by step by age. */
Measure *forecast_rates(RatePaths *paths, Simulation simulation);

/* Missing if there are too few periods to tell. */
static inline double
forecast_period(const Lattice *data, int step)
{
	return data->period_count < 2 ? NAN
	                              : data->periods[data->period_count - 1] + (step + 1) * period_step(data);
}

void check_path_size(int groups, int ages, int steps);
