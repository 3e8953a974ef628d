/* Numbers that carry their derivatives in a law's parameters, so that a law is written once, as its formula.
 */
#pragma once

#include "core/base/runtime.h"

#define LAW_PARAMETERS 9

typedef struct Dual
{
	double partials[LAW_PARAMETERS], value;
} Dual;

#define DUAL_FUNCTION static inline __attribute__((always_inline)) Dual

DUAL_FUNCTION
constant(double value)
{
	return (Dual){.value = value};
}

/* A function's value at a, given its slope there. */
DUAL_FUNCTION
chain(Dual a, double value, double slope)
{
	for (int k = 0; k < LAW_PARAMETERS; k++)
		a.partials[k] *= slope;
	a.value = value;
	return a;
}

DUAL_FUNCTION
chain2(Dual a, Dual b, double value, double slope_in_a, double slope_in_b)
{
	for (int k = 0; k < LAW_PARAMETERS; k++)
		a.partials[k] = a.partials[k] * slope_in_a + b.partials[k] * slope_in_b;
	a.value = value;
	return a;
}

DUAL_FUNCTION
add(Dual a, Dual b)
{
	return chain2(a, b, a.value + b.value, 1, 1);
}

DUAL_FUNCTION
subtract(Dual a, Dual b)
{
	return chain2(a, b, a.value - b.value, 1, -1);
}

DUAL_FUNCTION
multiply(Dual a, Dual b)
{
	return chain2(a, b, a.value * b.value, b.value, a.value);
}

DUAL_FUNCTION
divide(Dual a, Dual b)
{
	return chain2(a, b, a.value / b.value, 1 / b.value, -a.value / (b.value * b.value));
}

DUAL_FUNCTION
plus(Dual a, double b)
{
	return chain(a, a.value + b, 1);
}

DUAL_FUNCTION
times(Dual a, double b)
{
	return chain(a, a.value * b, b);
}

DUAL_FUNCTION
squared(Dual a)
{
	return chain(a, a.value * a.value, 2 * a.value);
}

DUAL_FUNCTION
logarithm(Dual a)
{
	return chain(a, log(a.value), 1 / a.value);
}

DUAL_FUNCTION
log_one_plus(Dual a)
{
	return chain(a, log1p(a.value), 1 / (1 + a.value));
}

DUAL_FUNCTION
exponential(Dual a)
{
	double value = exp(a.value);

	return chain(a, value, value);
}

/* log(1 + e^a): the cumulative hazard at which the log-odds of having died is a. */
DUAL_FUNCTION
hazard_of_logit(Dual a)
{
	double small = exp(-fabs(a.value));

	return chain(a, (a.value > 0 ? a.value : 0) + log1p(small), (a.value > 0 ? 1 : small) / (1 + small));
}
