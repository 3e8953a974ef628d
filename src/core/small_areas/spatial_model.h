/* The small-area model with neighbours, and what is read from it. */
#pragma once

#include "core/small_areas/area_levels.h"
#include "core/small_areas/moran.h"
#include "core/small_areas/spatial_variances.h"

typedef struct SpatialModel
{
	/*
	 * The areas' names, notes and covariates, and with schedules their model without neighbours. The field is
	 * then on its levels, and the age patterns stay as that model has them, given the levels.
	 */
	AreaModel areas;
	bool has_schedules, is_fitted;
	int link_count, *links;
	double *observed, *expected, *log_risks, *se; /* by area */
	double *effects, *effect_se;                  /* by column */
	double variances[VARIANCES];
	Deviations deviations;
	Clustering clustering;
	Status status;
} SpatialModel;

/* A level is relative to the typical area, and a risk to all areas' pooled rates, which lie this much higher.
 */
static inline double
level_over_risk(const AreaLevels *levels)
{
	return levels->variance / 2;
}

/* The precision of the weak prior that keeps the effects finite where a category has no deaths. */
Envelope spatial_effect_prior(const AreaModel *areas);

/* Sets the chance that the risk is above the threshold. */
Estimate relative_risk(const SpatialModel *model, int area, double threshold, double level, double *p_above);
/* The standard deviation between areas beyond the covariates, and the share of its variance that neighbours
 * share. */
void set_sigma_and_phi(const SpatialModel *model, double level, Estimate *sigma, Estimate *phi);
/* A reader whose schedules have the model's levels. */
AreaReader new_spatial_reader(const SpatialModel *model);

/* Draws all areas' log risks together, with the errors in the model's own parameters. */
typedef struct RiskDrawer RiskDrawer;

RiskDrawer *new_risk_drawer(const SpatialModel *model);
void draw_risks(RiskDrawer *drawer, int draw, const gsl_rng *random, double *log_risks);
