/* Whether a figure is the total of the others beside it, in which case it is half of all of them together. */
#pragma once

#include <math.h>
#include <stdbool.h>

/* How far from the sum of the others a total may lie, as a share of all figures together. */
typedef struct TotalMargin
{
	double below, above;
} TotalMargin;

/* Our own rules. Whole counts and weights add up exactly. */
#define EXACT_TOTAL ((TotalMargin){5e-7, 5e-7})

/* Publishers round, or perturb small counts. */
#define ROUNDED_TOTAL ((TotalMargin){0.002, 0.002})

/* A total may also hold those whose group is unknown. */
#define TOTAL_WITH_UNKNOWN ((TotalMargin){0.002, 0.05})

/* A model that is fitted to the total gives nearly the sum of the models of the parts. */
#define MODELLED_TOTAL ((TotalMargin){0.02, 0.02})

/* A file's category, over cells of which some are hidden or not given. */
#define TOTAL_OF_GAPPY_CELLS ((TotalMargin){0.04, 0.04})

/* A total that is coded as an age, such as 0 or 99, is added to that age's own figures. */
#define DEATHS_OF_TOTAL_AS_AGE ((TotalMargin){0.02, 0.5})
#define EXPOSURE_OF_TOTAL_AS_AGE ((TotalMargin){0.02, 0.12})

/* `all` includes the figure itself. A missing figure is no total. */
static inline bool
is_sum_of_others(double figure, double all, TotalMargin margin)
{
	double surplus = figure - (all - figure);

	return surplus >= -margin.below * all && surplus <= margin.above * all;
}
