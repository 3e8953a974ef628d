/* The likelihood ratio test, and whether one model contains another. */
#pragma once

#include "core/regression/regression.h"

typedef struct RatioTest
{
	double chi_square, degrees_of_freedom, p_value;
	Status status;
} RatioTest;

/* In either order. */
RatioTest likelihood_ratio_test(const Regression *a, const Regression *b, bool same_data);
