/* A test of whether two series run parallel. */
#pragma once

#include "core/joinpoints/series.h"

typedef struct ParallelTest
{
	double statistic, freedom, residual_freedom, p_value;
	Status status;
} ParallelTest;

/*
 * An F test of whether their difference is constant, against lines with the joinpoints of their weighted
 * mean. That mean's noise is independent of the difference's, so the search does not bias the test.
 */
ParallelTest test_parallel(const Series *a, const Series *b, const SeriesDesign *design);
