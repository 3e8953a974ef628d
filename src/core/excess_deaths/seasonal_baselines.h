/* The baselines that take each stratum alone: a trend with harmonics, EuroMOMO's, and the mean of earlier
 * years. */
#pragma once

#include "core/excess_deaths/baseline.h"

/* One for each stratum. Their variances are still Poisson's. */
Baseline *harmonic_baselines(const Timeline *timeline);
Baseline *averaged_baselines(const Timeline *timeline);
