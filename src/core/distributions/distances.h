/* Inequality as the distance between distributions of age at death (Gomez-Ugarte et al. 2023). */
#pragma once

#include "core/base/simulation.h"
#include "core/life_tables/life_table.h"

/* With `in_order`, the measures that have a direction run from the first of two groups to the second. */
Measures distribution_measures(Groups groups, bool in_order, AgeRange range, LifeOptions options,
                               Simulation simulation);
/* The PTV alone, which needs no pairs of groups. */
Estimate ptv_estimate(Groups groups, AgeRange range, LifeOptions options, Simulation simulation);
