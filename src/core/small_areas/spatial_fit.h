/* Fitting the small-area model with neighbours. */
#pragma once

#include "core/small_areas/spatial_model.h"

/* Of a model that has its areas with their covariates, its links, and its observed and expected deaths. */
void fit_spatial_counts(SpatialModel *model);
/* Of one that has its links, and its areas as the model without neighbours has fitted them. */
void fit_spatial_schedules(SpatialModel *model);
