/* Years of life lost: before a fixed age, and against a reference life table. */
#pragma once

#include "core/life_tables/life_table.h"
#include "core/rates/direct.h"

/* A rate that is standardised within the ages below to_age. The standard may be NULL. */
Estimate potential_years_lost(const Schedule *given, double to_age, const Standard *standard,
                              RateOptions options);
/* The years in all or, with a standard, their standardised rate. The reference counts as exact. */
Estimate years_of_life_lost(const Schedule *given, const Schedule *reference, LifeOptions life,
                            const Standard *standard, RateOptions options);
