/* Weighted least squares for a linear spline: lines that join at given knots. */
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
	double steps[MOST_JUMPS + 1]; /* at the points' jumps; the levels are those before all of them */
} JoinedLines;

/* Sets the levels at the knots, the steps and the sum of squares. */
void fit_joined_lines(const Points *points, JoinedLines *lines);
/* The trend, without the steps. Beyond the ends, the outer lines go on. */
double joined_value(const Points *points, const JoinedLines *lines, double x);
/* The same with the steps. */
double stepped_value(const Points *points, const JoinedLines *lines, double x);

/*
 * One step of Gauss-Jordan elimination on a matrix of sums of squares and products, which takes one variable
 * out of the others. It is skipped if the variable has less than `least` left of its own.
 */
#define MOST_SWEPT (MOST_JUMPS + 4)
bool sweep_out(double products[MOST_SWEPT][MOST_SWEPT], int size, int variable, double least);

/* The line through the points from `first` to `last`, with its sum of squares, and that of x about its mean
 * between the jumps. */
typedef struct FreeLine
{
	double slope, sse, spread;
} FreeLine;

FreeLine free_line(const Points *points, int first, int last);
