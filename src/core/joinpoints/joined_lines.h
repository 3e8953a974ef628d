/* Weighted least squares for lines that join at given points. */
#pragma once

#include "core/joinpoints/series.h"

#define MOST_JOINPOINTS 7
/* Two observations lie between two joinpoints, and beyond the outer ones. */
#define JOINPOINT_GAP 3
#define END_GAP 2

/* The knots are indices of points: the first, the joinpoints, and the last. */
typedef struct JoinedLines
{
	int joinpoints;
	int knots[MOST_JOINPOINTS + 2];
	double levels[MOST_JOINPOINTS + 2], sse;
} JoinedLines;

/* Sets the levels at the knots and the sum of squares. */
void fit_joined_lines(const Points *points, JoinedLines *lines);
/* Beyond the ends, the outer lines go on. */
double joined_value(const Points *points, const JoinedLines *lines, double x);

/* The line through the points from `first` to `last`, with its sum of squares, and that of x about its mean.
 */
typedef struct FreeLine
{
	double slope, sse, spread;
} FreeLine;

FreeLine free_line(const Points *points, int first, int last);
