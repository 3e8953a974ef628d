/* The spread of ages at death in one life table. */
#pragma once

#include "core/life_tables/life_table.h"

typedef struct LifespanMeasure
{
	const char *name;
	double (*compute)(const LifeTable *table);
} LifespanMeasure;

/* The first is life expectancy itself. */
#define LIFESPAN_MEASURES 10
extern const LifespanMeasure lifespan_measures[LIFESPAN_MEASURES];

double mean_age_at_death(const LifeTable *table);
double lifespan_variance(const LifeTable *table);
double lifespan_theil(const LifeTable *table);
double lifespan_mld(const LifeTable *table);
