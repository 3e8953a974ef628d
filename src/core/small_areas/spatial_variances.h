/* Estimating the two variances of the BYM2 model, by restricted maximum likelihood with the average
 * information. */
#pragma once

#include "core/small_areas/spatial_field.h"

/* The log-likelihood as a quadratic about the current variances (Gilmour, Thompson and Cullis 1995). */
typedef struct VarianceEvidence
{
	double variances[VARIANCES], scores[VARIANCES], information[VARIANCES][VARIANCES];
	double least_shared; /* below this, the field's matrix is lost in rounding */
} VarianceEvidence;

VarianceEvidence variance_evidence(const SpatialField *field, const double *level_variances);
/* Sets the variances after this share of Newton's step, and returns the gain that the whole step promises. */
double improve_variances(const VarianceEvidence *evidence, double share, double *variances);

/* The posterior of the two standard deviations under a flat prior, which keeps a spread near zero uncertain.
 */
typedef struct Deviations
{
	double means[VARIANCES], covariance[VARIANCES][VARIANCES];
} Deviations;

Deviations posterior_deviations(const VarianceEvidence *evidence);
/* The variances at these two standard normal deviates. */
void variances_at(const Deviations *deviations, double first, double second, double *variances);
/* For a field whose areas have these weights. */
double least_shared_variance(const double *weights, int count);
