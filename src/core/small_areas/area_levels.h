/*
 * Each area's mortality as one level: the mean of its departures over the knots, weighted by all areas'
 * deaths. What its deaths say of that level is put as the observed and expected deaths that would say the
 * same.
 */
#pragma once

#include "core/small_areas/area_model.h"

typedef struct AreaLevels
{
	int count;
	double knot_weights[MOST_KNOTS];
	double variance; /* between areas, beyond the covariates */
	/* By area. The expected deaths are zero for one that has no estimate. */
	double *prior_means, *means, *variances, *observed, *expected;
} AreaLevels;

AreaLevels area_levels(const AreaReader *reader);

/*
 * Shrinking flatters small areas if they are the worst off. A score is an area's residual times its
 * precision, and has that precision as its variance. The spread is the standard deviation between areas.
 */
Status size_doubt(int count, const double *sizes, const double *scores, const double *precisions,
                  double spread);
Status size_doubt_of_levels(const AreaLevels *levels, const double *exposure);
