/*
 * The posterior of the BYM2 model (Riebler et al. 2016), given its two variances, with the likelihood taken
 * as normal about given log risks. A log risk is the covariates' effects, plus a field that neighbours share,
 * plus an area's own part. The field is an intrinsic autoregression, which sums to zero in each component.
 */
#pragma once

#include "core/base/envelope.h"
#include "core/small_areas/graph_factor.h"

/* Of the field and of the areas' own parts. */
enum
{
	SHARED,
	OWN,
	VARIANCES
};

typedef struct SpatialField
{
	const NeighbourGraph *graph;
	int columns;
	const double *covariates; /* area by column */
	Envelope effect_prior;
	GraphFactor *factor;
	double *scales; /* by area: give the field a typical variance of one */

	/* The likelihood: its information, and that times the log risk at which it peaks. */
	double *information, *pulls;

	/* Set by condition_field. The weights are the information that is left for all but an area's own part. */
	double variances[VARIANCES], *weights;
	double *constraints; /* the solution for a vector of ones */
	double *leftovers;   /* column by area: each covariate less what the field would take of it */
	Envelope effect_factor;
	double *effects, *expected_levels; /* an area's expected level is its effects plus its field */
} SpatialField;

/* `effect_prior` is the precision of the covariates' effects. */
SpatialField new_spatial_field(const NeighbourGraph *graph, const double *covariates, Envelope effect_prior);
/* Takes the Poisson likelihood about log risks with these means and variances (Ormerod and Wand 2012). */
void set_likelihood(SpatialField *field, const double *observed, const double *expected, const double *means,
                    const double *variances);
/* Returns false if the posterior cannot be had. */
bool condition_field(SpatialField *field, const double *variances);

/* The expected levels that other weighted responses would give. Sets the effects too, unless they are NULL.
 */
void fit_responses(const SpatialField *field, const double *weighted, double *levels, double *effects);
/* Sets the means and variances of the log risks, and the variances of the expected levels. */
void set_posterior(const SpatialField *field, double *means, double *variances, double *level_variances);
void draw_log_risks(const SpatialField *field, const gsl_rng *random, double *log_risks);
