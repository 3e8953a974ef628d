/*
 * The small-area model. An area's log rates are the pooled ones plus a linear spline. The spline's values at
 * the knots are normal across areas, with a mean that is linear in the area's covariates.
 */
#pragma once

#include "core/base/estimate.h"
#include "core/small_areas/knot_matrix.h"

#define MAX_AREA_COLUMNS 60
#define FEWEST_AREAS 5

typedef struct AreaModel
{
	int count; /* of areas */
	const char **names;
	Status *notes;
	int bands; /* zero if the fit failed */
	double *ages, *ends, *log_rates;
	int knot_count;
	double *knots;
	/* The covariates' columns, of which the first is the intercept. */
	int columns;
	const char **terms, **categories;
	double *effects, *effect_covariance; /* column by knot, and its square */
	double *spread,
	    *spread_covariance; /* the knots' covariance across areas, as pairs; and that estimate's own */
	/* By area. The departures are missing for one that is not usable. */
	double *covariates, *departures;
	double *information; /* that its deaths give: each knot's own, and then that shared with the next */
	double *deaths, *exposure;
	double p_value; /* of equal mortality in all areas */
	bool converged;
	Status status;
} AreaModel;

/* What is needed to read each area from a model. */
typedef struct AreaReader
{
	const AreaModel *model;
	AgeSpline spline;
	KnotMatrix spread, precision;
	/* Where neighbours say more of the areas' levels than this model knows; otherwise NULL. */
	double *levels, *level_errors, knot_weights[MOST_KNOTS];
} AreaReader;

AreaReader new_area_reader(const AreaModel *model);
bool has_estimate(const AreaModel *model, int area);
KnotChain area_information(const AreaModel *model, int area);
/* The departures that the covariates alone lead one to expect. */
void expected_departures(const AreaModel *model, int area, double *departures);
/* The covariance of an area's true departures, if the model's own parameters are right. */
KnotMatrix area_covariance(const AreaReader *reader, int area);

/* The doubts about the data of the areas that were fitted, for a result about all areas. */
Status area_doubts(const AreaModel *model);

/* Its loadings also allow for the error in the covariates' effects. With no bands, its status says why. */
Schedule smoothed_schedule(const AreaReader *reader, int area);
/* The standard deviation across areas at a knot, beyond what the covariates explain. */
Estimate knot_spread(const AreaModel *model, int knot, double level);
