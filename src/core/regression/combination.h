/* Weighted sums of a regression's parameters, with their standard errors. */
#pragma once

#include "core/base/estimate.h"
#include "core/regression/regression.h"

/* A weighted sum of parameters. */
typedef struct Combination
{
	int count;
	int *columns;
	double *weights;
} Combination;

/* With room for two patterns. */
Combination new_combination(const Regression *model);
/* Adds a pattern's linear predictors, each times its weight. */
void add_pattern(Combination *combination, const Regression *model, const double *pattern,
                 const double weights[PARTS]);
/* With its standard error but no interval; missing if the data says nothing of it. */
Estimate combination_estimate(const Regression *model, const Combination *combination);
