/* The prediction interval of one week's or month's deaths in ordinary times. */
#pragma once

#include "core/base/estimate.h"
#include "core/excess_deaths/baseline.h"

/* By period of the target: the variance of its deaths about the baseline. */
double *ordinary_variances(const Timeline *timeline, const double *deaths, const Baseline *baseline);
/* The expected deaths with their prediction interval, and the z-score of the observed deaths. */
Estimate ordinary_range(const Baseline *baseline, int period, double variance, double deaths, double level,
                        double *z);
