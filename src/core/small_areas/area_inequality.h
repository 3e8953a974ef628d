/* The inequality between the areas' true values, from draws of all of them together. */
#pragma once

#include "core/base/simulation.h"
#include "core/life_tables/life_table.h"
#include "core/rates/standards.h"
#include "core/small_areas/spatial_model.h"

typedef struct AreaInequalityOptions
{
	const Standard *standard; /* NULL for as much of ESP2013 as the ages cover */
	AgeRange range;
	LifeOptions life;
	double per;
	Simulation simulation;
	const SpatialModel *spatial; /* that holds the model, if its areas have neighbours */
} AreaInequalityOptions;

typedef struct IndicatorMeasures
{
	const char *indicator;
	Measures measures;
} IndicatorMeasures;

#define AREA_INDICATORS 2

/* Of the standardised rate and of life expectancy, with the areas weighted by their exposure. */
IndicatorMeasures *area_inequality(const AreaModel *model, AreaInequalityOptions options);
