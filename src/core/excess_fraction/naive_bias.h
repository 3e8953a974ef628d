/* How far chance alone lifts measures of inequality that take observed rates as true (Hannerz 2023). */
#pragma once

#include "core/base/simulation.h"

#define NAIVE_MEASURES 4

typedef struct NaiveBias
{
	const char *name;
	double true_value, naive_value;
	Status status;
} NaiveBias;

/* What the naive measures report on average, where true risks rise geometrically to `true_ratio` in a random
 * order of the groups. */
NaiveBias *naive_bias(const double *expected, int count, double true_ratio, Simulation simulation);
