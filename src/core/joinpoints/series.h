/* An indicator over time, and the same on the scale on which lines are fitted to it. */
#pragma once

#include "core/base/runtime.h"
#include "core/base/statuses.h"

#define MAX_SERIES_PERIODS 300
#define MOST_JUMPS 5

typedef struct Series
{
	int count;
	double *periods, *values, *se; /* a value or an error may be missing */
	Status status;
} Series;

/* What the caller knows of a series beyond its values. */
typedef struct SeriesDesign
{
	bool on_logs;
	int jump_count, excluded_count;
	const double *jumps;    /* the first periods after a change of coding */
	const double *excluded; /* periods that are left out */
	double period_width;    /* of a rolling period; zero if it is not given */
} SeriesDesign;

/* With no points, the status says why. */
typedef struct Points
{
	int count;
	double *x, *y, *weights;
	Status status;
	int jump_count, jumps[MOST_JUMPS + 1]; /* the first point after each, in order; one more may be tried */
	double period_width;
	double overlap;  /* how many points carry the information of one independent point; at least one */
	bool has_errors; /* so that the weights are the reciprocals of variances */
} Points;

void check_series(const Series *series);
void check_series_design(const SeriesDesign *design);
Points points_of(const Series *series, const SeriesDesign *design);
/* Adds a jump before this point, unless there is one, or the point is not inside the series. */
void add_jump(Points *points, int point);
void set_period_width(Points *points, double period_width);

/* The degrees of freedom that a fit with so many parameters, besides the jumps, leaves. */
static inline double
residual_freedom(const Points *points, double parameters)
{
	return points->count / points->overlap - parameters - points->jump_count;
}

/* Satterthwaite's approximation counts rolling periods as fewer independent ones. */
static inline double
test_freedom(const Points *points, double freedom)
{
	return freedom * 3 * points->overlap * points->overlap / (2 * points->overlap * points->overlap + 1);
}
