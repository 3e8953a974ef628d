/* The replacement itself, for any function of rates and sizes by group and band. */
#pragma once

#include "core/base/runtime.h"

enum
{
	RATES,
	SIZES,
	COMPONENTS
};

typedef struct Stepwise
{
	int groups, bands;
	double *before[COMPONENTS], *after[COMPONENTS];
	void *context;
	double (*measure)(void *context, const double *rates, const double *sizes);
} Stepwise;

/* Contributions that sum to the measure after less the measure before, and depend on no order of the groups.
 */
void replace_stepwise(const Stepwise *problem, double *contributions[COMPONENTS]);
