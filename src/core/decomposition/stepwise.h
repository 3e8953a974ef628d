/* The replacement itself, for any function of rates and sizes by group and band. */
#pragma once

#include "core/base/runtime.h"

enum
{
	RATES,
	SIZES,
	COMPONENTS
};

/* One component of one band, which each group in turn takes from `source`. */
typedef struct Replacement
{
	const double *rates, *sizes, *source;
	int component, band;
} Replacement;

/* Sets what the measure moves by for each group alone. It is called just after the measure, on the same
 * figures. */
typedef void (*LoneChanges)(void *context, Replacement replacement, double *changes);

typedef struct Stepwise
{
	int groups, bands;
	double *before[COMPONENTS], *after[COMPONENTS];
	void *context;
	double (*measure)(void *context, const double *rates, const double *sizes);
	LoneChanges lone_changes; /* NULL to find them by the measure itself, in quadratic time */
} Stepwise;

/* Contributions that sum to the measure after less the measure before, and depend on no order of the groups.
 */
void replace_stepwise(const Stepwise *problem, double *contributions[COMPONENTS]);
