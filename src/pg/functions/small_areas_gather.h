/* Gathering areas, with their covariates, deaths and neighbours, for small_area_fit and spatial_fit. */
#pragma once

#include "pg/glue/covariates.h"

#include "core/small_areas/area_model.h"

/* An area may come in several rows. */
typedef struct AreaRow
{
	int area, count;
	double *numbers;               /* its schedule's four arrays, or its observed and expected deaths */
	const char *names, *names_end; /* its own label and then its neighbours', each with its zero byte */
} AreaRow;

typedef struct GatheredAreas
{
	Labels labels;
	Covariates covariates; /* it has no terms if there were no rows */
	int row_count, *pattern_of_area;
	AreaRow *rows;
	const Status *statuses; /* by area */
} GatheredAreas;

/* The state may be NULL. */
GatheredAreas gathered_areas(const State *state);
AreaModel fit_gathered_schedules(const GatheredAreas *areas);
