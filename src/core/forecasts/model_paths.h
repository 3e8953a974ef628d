/* The paths of fitted surface models, with or without the uncertainty of their terms. */
#pragma once

#include "core/forecasts/rate_paths.h"
#include "core/forecasts/surface_model.h"

#define MOST_REFITS 1000

typedef struct PathOptions
{
	int steps;
	bool from_observed;
	bool needs_all_ages;
	int refits; /* the number of bootstrap refits to Poisson draws (Brouhns et al. 2005); only for one model
	             */
	uint32_t seed;
} PathOptions;

/* Of one model if there are no names, and otherwise of groups whose models share their common trend. */
RatePaths model_paths(const SurfaceModel *models, const char *const *names, int count, PathOptions options);
