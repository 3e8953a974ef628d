/* The one maximum-likelihood driver: Newton's method, damped as Levenberg and Marquardt do, within bounds. */
#pragma once

#include "core/base/arrays.h"
#include "core/base/envelope.h"

typedef struct Likelihood
{
	int count;
	const int *first; /* the information's envelope; NULL if dense */
	void *context;
	/* Returns the log-likelihood, and adds to the gradient and information, which come zeroed. */
	double (*evaluate)(void *context, const double *parameters, double *gradient, Envelope *information);
	/* If set, it may improve a trial point before it is evaluated; `accepted` is the point it was made from.
	 */
	void (*settle)(void *context, const double *accepted, double *trial);
	/* Each of these may be NULL. */
	const double *lower, *upper;
	const bool *fixed, *undamped;
	double damping;      /* to begin with */
	double longest_step; /* of one parameter; zero for no limit */
	bool concave;        /* so that a failed step is halved, and rounding does not reject a small one */
	double tolerance;    /* the gain in log-likelihood that is not worth a step */
	int most_steps;
} Likelihood;

typedef struct Optimum
{
	double value;
	bool converged;
	Envelope factor;         /* of the information, without the parameters that are fixed or on a bound */
	double *step;            /* Newton's next one */
	bool was_evaluated_last; /* so that what `evaluate` left in its context holds for this point */
} Optimum;

/* Moves the parameters from where they start to the maximum. */
Optimum maximize(const Likelihood *problem, double *parameters);

/* Half the Poisson deviance of one cell. */
static inline double
half_deviance(double deaths, double expected)
{
	return (deaths > 0 ? deaths * log(deaths / expected) : 0) - deaths + expected;
}

/* The Poisson log-likelihood of a count at its own value. */
static inline double
saturated_likelihood(double deaths)
{
	return deaths > 0 ? deaths * log(deaths) - deaths - lgamma(deaths + 1) : 0;
}

static inline double
deviance_residual(double deaths, double expected)
{
	return copysign(sqrt(clamp(2 * half_deviance(deaths, expected), 0, INFINITY)), deaths - expected);
}
