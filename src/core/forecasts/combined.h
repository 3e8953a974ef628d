/*
 * The combined forecast, which averages a population's own rate of decline, that of its peers, and the
 * usual one.
 */
#pragma once

#include "core/forecasts/rate_paths.h"
#include "core/life_tables/life_table.h"

#define FEWEST_COMBINED_PERIODS 10

/* The names may be NULL for one population. */
RatePaths combined_paths(const Cells *surfaces, const char *const *names, int count, int steps,
                         LifeOptions life);
