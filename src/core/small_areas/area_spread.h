/* Estimating the knots' covariance across areas, by Fisher's scoring under a weak prior that keeps it
 * positive. */
#pragma once

#include "core/small_areas/knot_matrix.h"

/* What the areas say of it, summed over them at the current estimate. */
typedef struct SpreadEvidence
{
	int size;
	double residual_products[MOST_PAIRS], precisions[MOST_PAIRS];
	double precision_products[MOST_PAIRS][MOST_PAIRS];
	bool keeps_products; /* as they were last gathered */
} SpreadEvidence;

void clear_spread_evidence(SpreadEvidence *evidence, int size);

/* An area's weighted residual, and the precision of its departures as its deaths alone would give them. */
void add_spread_evidence(SpreadEvidence *evidence, const double *residual, const KnotMatrix *precision);
/* Deaths that all areas together have beyond those expected are no sign of spread. */
void add_band_surpluses(SpreadEvidence *evidence, const AgeSpline *spline, const double *surpluses);

/* A smooth covariance, in which relative differences narrow with age. It has this variance in the weighted
 * mean. */
KnotMatrix usual_spread(const double *knots, int size, const double *weights, double variance);

/*
 * Moves the spread, as pairs, a share of the way to its next estimate, and returns the gain that this
 * promises. `inflation` makes up for the effects that were fitted to the residuals. Sets the estimate's
 * covariance.
 */
double improve_spread(const SpreadEvidence *evidence, const KnotMatrix *usual, double inflation, double share,
                      double *spread, double *covariance);
