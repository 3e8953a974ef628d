/* Whether a series' errors are autocorrelated, above all as those of rolling periods are. */
#pragma once

#include "core/joinpoints/selection.h"

/* A shorter series shows too little to be checked. */
#define FEWEST_CHECKED_POINTS 7

/* Returns the number of periods in the rolling means that the series looks like, or zero. */
int rolling_width(const Points *points, const JoinedLines *lines);
Status autocorrelation_doubt(const Points *points, const JoinedLines *lines);
