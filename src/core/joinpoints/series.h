/* An indicator over time, and the same on the scale on which lines are fitted to it. */
#pragma once

#include "core/base/runtime.h"
#include "core/base/statuses.h"

#define MAX_SERIES_PERIODS 300

typedef struct Series
{
	int count;
	double *periods, *values, *se; /* a value or an error may be missing */
	Status status;
} Series;

/* With no points, the status says why. */
typedef struct Points
{
	int count;
	double *x, *y, *weights;
	Status status;
} Points;

void check_series(const Series *series);
Points points_of(const Series *series, bool on_logs);
