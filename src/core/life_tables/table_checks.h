/* What makes a life table's figures doubtful: its closing, its level, and too few deaths for its intervals.
 */
#pragma once

#include "core/life_tables/life_table.h"

/* Below so many deaths, 95% intervals were measured to cover less than 93%; doc/uncertainty.md has the
 * figures.
 */
#define DEATHS_FOR_EXPECTANCY 200
#define DEATHS_FOR_VARIATION 500

/* The first age that a Kannisto law is fitted to, where it is to replace the ages from `open_age`; or
 * missing. */
double kannisto_first_age(const Schedule *all, double open_age);
/* By how much the open band's life expectancy may be off under a constant hazard; missing if there is no
 * telling. */
double closing_error(const Schedule *given, const Schedule *bands);

/* Each gives a status, or NULL. The margin is half the width of the confidence interval at that band. */
Status closing_doubt(const LifeTable *table, int band, double error, double margin);
Status level_doubt(const LifeTable *table);
Status few_deaths_doubt(const Schedule *bands, double enough);

Status life_table_status(const LifeTable *table, const Schedule *bands);
