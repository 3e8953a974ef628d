/*
 * Limits for deaths over many weeks. A bad winter hits all of them together, so their sum is judged by how
 * far the same weeks were off in each year of the baseline.
 */
#pragma once

#include "core/excess_deaths/baseline.h"

/* By period: how many years before the target it lies, if in the same part of the year, and else zero. */
int *years_before_target(const Timeline *timeline);
/* Half the width of the excess's confidence interval. Deaths and expected deaths are by period. */
double excess_margin(const Timeline *timeline, const int *years_back, const double *deaths,
                     const Baseline *baseline, double expected);

/* How far the level of the baseline's own years was off, beyond what their periods' noise explains. */
typedef struct LevelError
{
	double swing, slope; /* the variance of a year's relative error, and the trend that the baseline misses */
	double count, centre, spread; /* of the years, which count from the target's start */
} LevelError;

LevelError level_error(const Timeline *timeline, const double *deaths, const Baseline *baseline);
/* The relative variance that this adds to a period's expected deaths. */
double level_variance(const Timeline *timeline, LevelError error, int period);
