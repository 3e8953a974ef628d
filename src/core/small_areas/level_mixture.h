/* Areas' levels that are skewed, heavy-tailed or clustered, as a mixture of two normal distributions. */
#pragma once

#include "core/base/simulation.h"
#include "core/small_areas/area_levels.h"

typedef enum LevelShape
{
	LOOKS_NORMAL,
	MAY_NOT_BE_NORMAL,
	IS_NOT_NORMAL
} LevelShape;

LevelShape shape_of_levels(const AreaLevels *levels);

typedef struct Mixture
{
	double shares[2], means[2], variances[2];
} Mixture;

/* A draw from the mixture's posterior for each simulation. */
Mixture *draw_mixtures(const AreaLevels *levels, Simulation simulation);
/* Each area's level, given its deaths. */
void draw_mixed_levels(const AreaLevels *levels, const Mixture *mixture, const gsl_rng *random,
                       double *drawn);
