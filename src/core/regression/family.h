/* What a likelihood must tell the regression about each pattern. */
#pragma once

#include "core/regression/terms.h"

/* A pattern's log-likelihood, with its gradient and information in the linear predictors. */
typedef struct Contribution
{
	double value, gradient[PARTS], information[PARTS][PARTS];
} Contribution;

typedef struct Family
{
	void *context;
	void (*contribute)(void *context, int pattern, const double *predictors, Contribution *contribution);
	/* For sandwich errors, or NULL: sets `information` to the sum of the rows' squared scores. */
	void (*square_scores)(void *context, int pattern, const double *predictors, Contribution *contribution);
} Family;
