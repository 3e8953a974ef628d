/* Brass's relation to a standard, fitted to each period of a surface. */
#pragma once

#include "core/forecasts/surface_model.h"

/* With no standard, that is the sum of all periods. */
SurfaceModel fit_brass_surface(const Cells *surface, const Schedule *standard, const Law *law);
