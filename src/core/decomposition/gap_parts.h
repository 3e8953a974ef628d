/* The parts of a gap in life expectancy by age and cause, with errors by the delta method. */
#pragma once

#include "core/base/estimate.h"
#include "core/decomposition/contributions.h"

typedef enum GapSplit
{
	SPLIT_BY_AGE,
	SPLIT_BY_CAUSE,
	SPLIT_BY_BOTH
} GapSplit;

typedef struct GapPart
{
	const char *cause; /* NULL for all causes */
	double age;        /* missing for all ages */
	Estimate estimate;
} GapPart;

/* They add up to the second population's life expectancy less the first's, and equal those of stepwise
 * replacement. */
GapPart *gap_parts(const CausePair *populations, GapSplit split, LifeOptions life, double level, int *count);
