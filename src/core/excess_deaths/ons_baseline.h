/*
 * The baseline of the Office for National Statistics (2024): age, sex, trend and week, with coarse age by
 * each of the last three. So each coarse age is a model of its own, and they share only the dispersion.
 */
#pragma once

#include "core/excess_deaths/baseline.h"

/* One for each stratum. Their variances are still Poisson's. */
Baseline *ons_baselines(const Timeline *timeline);
