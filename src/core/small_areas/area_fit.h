/*
 * Fitting the small-area model by empirical Bayes. Each area's departures get the normal distribution that is
 * nearest their posterior (Ormerod and Wand 2012), which, unlike Laplace's, has the right mean where deaths
 * are few.
 */
#pragma once

#include "core/regression/patterns.h"
#include "core/small_areas/area_model.h"
#include "core/small_areas/area_table.h"

AreaModel fit_areas(const AreaTable *table, const char **names, const Terms *terms, const Patterns *patterns,
                    const int *pattern_of_area);
