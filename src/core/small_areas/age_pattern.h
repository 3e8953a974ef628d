/* What the areas share over age: the pooled rates, and the spline on which each area departs from them. */
#pragma once

#include "core/schedules/cells.h"

/* Those of TOPALS (de Beer 2012; Gonzaga and Schmertmann 2016), within the ages of the data. */
#define MOST_KNOTS 7

typedef struct AgeSpline
{
	int bands, knot_count;
	const double *knots;
	/* A band's departure is that of the knot before it, but for this share, which is that of the next. */
	int *knot_before;
	double *share_of_next;
} AgeSpline;

/* The age that stands for each band. */
double *band_middles(const Schedule *bands);
double *choose_knots(const double *middles, int bands, int *count);
AgeSpline new_age_spline(const double *middles, int bands, const double *knots, int knot_count);

/* The log rates, smoothed over age as far as their noise calls for. */
double *smoothed_log_rates(const Schedule *pooled, const double *middles);

/* At a band, of values by knot. */
static inline double
spline_value(const AgeSpline *spline, int band, const double *values)
{
	int knot = spline->knot_before[band];
	double share = spline->share_of_next[band];

	return share > 0 ? (1 - share) * values[knot] + share * values[knot + 1] : values[knot];
}
