/* A surface model's terms, their errors and its statistics, from the maximum of its likelihood. */
#pragma once

#include "core/forecasts/surface_model.h"

/* Fits the terms to the cells that are `used`, and sets their errors and the model's statistics. Returns a
 * status if that fails. */
Status fit_surface_terms(SurfaceModel *model, const bool *used, bool with_errors);
