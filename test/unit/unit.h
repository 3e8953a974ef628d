/* The core's unit tests, which print TAP. */
#pragma once

#include <math.h>

#include "unit/runtime.h"

/* Passes if the error is within the tolerance, and so is a number. */
void within(const char *claim, double error, double tolerance);

/* The larger error, which stays missing once one is. */
static inline double
worse(double error, double found, double wanted)
{
	double own = fabs(found - wanted) / fmax(1, fabs(wanted));
	return isnan(error) || error > own ? error : own;
}

void test_numerics(void);
void test_methods(void);
void test_joinpoints(void);
