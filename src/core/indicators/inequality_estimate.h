/* One measure of inequality between groups' schedules, with its standard error. */
#pragma once

#include "core/indicators/indicator_table.h"

/*
 * It reads the options that a table has for its ages, standard and ranks. Without a standard or to_age, data
 * that ends on a closed band is taken up to there, so that a dashboard's filter on age works.
 */
Estimate inequality_estimate(Groups groups, LevelKind kind, int measure, TableOptions options);
