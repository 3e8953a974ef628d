/* Life expectancy with its confidence interval, and with every doubt about the table. */
#pragma once

#include "core/life_tables/life_table.h"

/* At the first age of bands that life_table_bands has prepared. */
Estimate life_expectancy_of(const Schedule *given, const Schedule *bands, LifeOptions options, double level);
/* The status of a table for measures other than life expectancy, whatever they say of their intervals. */
Status table_doubts(const Schedule *given, const Schedule *bands, LifeOptions options);

/* The same at every age of a table. */
Estimate *expectancies_by_age(const Schedule *given, const Schedule *bands, const LifeTable *table,
                              double level);

/* Between two ages. Its interval is that of a gamma variable for the cumulative hazard. */
Estimate probability_of_dying(const Schedule *given, AgeRange range, LifeOptions options, double level);
