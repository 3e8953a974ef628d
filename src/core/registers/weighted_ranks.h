/* Ranks and quantile groups of values that have weights. */
#pragma once

#include "core/base/runtime.h"

/* The shares of all weight that lie below a value, and that are tied with it. */
typedef struct WeightedPlace
{
	double below, tied;
} WeightedPlace;

/* A missing value adds no weight and has no place. If there is no weight at all, none has. */
void set_weighted_places(const double *values, const double *weights, int count, WeightedPlace *places);

/* The mid-rank, or ridit. */
double weighted_rank(WeightedPlace place);

/* From 1 to `groups`. Ties stay together, so that a heavy one can leave a group empty. */
int weighted_group(WeightedPlace place, int groups);
