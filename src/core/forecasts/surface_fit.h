/* Fitting a surface model: choosing the cells, and the forms that take several steps. */
#pragma once

#include <gsl/gsl_rng.h>

#include "core/forecasts/surface_model.h"

SurfaceModel fit_surface(const Cells *surface, const SurfaceForm *form, int least_cohort_cells);
SurfaceModel fit_relational_surface(const Cells *surface, const Cells *standard);
/* A model for each group: Lee and Carter's of all groups together, and another of what that leaves. */
SurfaceModel *fit_li_lee(const Groups *groups);
/* The same model of Poisson draws around the deaths, without standard errors. Not for Brass's or Li and
 * Lee's. */
SurfaceModel refit_to_drawn_deaths(const SurfaceModel *model, const gsl_rng *random);
