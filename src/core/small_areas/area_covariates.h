/* The areas' covariates as columns of like size, and their effects back in the covariates' own units. */
#pragma once

#include "core/base/envelope.h"
#include "core/regression/patterns.h"
#include "core/small_areas/area_model.h"

typedef struct ColumnScales
{
	double *centres, *units;
} ColumnScales;

/* Sets the model's columns and covariates. */
void set_area_covariates(AreaModel *model, const Terms *terms, const Patterns *patterns,
                         const int *pattern_of_area);
/* Takes their centres off the covariates, and divides them by their units. */
ColumnScales scale_covariates(AreaModel *model);
/* Turns the covariates, their effects and the effects' covariance into those of the columns as they were
 * given. */
void restore_units(AreaModel *model, ColumnScales scales);
/* The precision of the effects' prior is this matrix by column, times one by knot. */
Envelope prior_products(const AreaModel *model);
