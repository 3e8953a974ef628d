/* A Poisson model of each period, which projections draw lines through (Shkolnikov et al. 2009). */
#pragma once

#include "core/regression/patterns.h"
#include "core/base/statuses.h"

/* A cell is a group at an age. A line through each coefficient is a line through each cell's log rate, which
 * is what is kept. */
typedef struct TrendModel
{
	int period_count, band_count, group_count, coefficient_count;
	double *periods, *ages, *ends;
	const char **groups, *vanguard;
	double *log_rates, *exposure; /* period by cell */
	const char **terms, **categories;
	double *coefficients, *se; /* period by coefficient */
	double log_likelihood, deviance, aic;
	bool converged;
	Status status;
} TrendModel;

/* After the variables, each of these cells' keys and values has these. */
enum
{
	TREND_AGE,
	TREND_END,
	TREND_PERIOD,
	TREND_KEYS
};

/* The patterns' values are the variables and then TREND_KEYS more. */
TrendModel fit_trend(Terms *terms, Patterns *patterns);
TrendModel no_trend_model(Status status);
