/* The baselines that take each stratum alone: a trend with harmonics, EuroMOMO's, and the mean of earlier
 * years. */
#pragma once

#include "core/excess_deaths/baseline.h"

/* One for each stratum. Their variances are still Poisson's. */
Baseline *harmonic_baselines(const Timeline *timeline);
Baseline *averaged_baselines(const Timeline *timeline);

/* By period: the intercept, the trend, and a sine and a cosine for each harmonic, up to so many columns. */
CountRow *harmonic_rows(const Timeline *timeline, int columns);
