/* Lifespan variation with confidence intervals, in one table or split between and within groups. */
#pragma once

#include "core/base/simulation.h"
#include "core/life_tables/life_table.h"

Measures lifespan_variation(const Schedule *schedule, AgeRange range, LifeOptions options,
                            Simulation simulation);
/* One of those measures, with its standard error. */
Estimate lifespan_estimate(const Schedule *schedule, const char *measure, AgeRange range, LifeOptions options,
                           Simulation simulation);
Measures split_lifespan_variation(Groups groups, AgeRange range, LifeOptions options, Simulation simulation);
