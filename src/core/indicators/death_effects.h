/*
 * The delta method for figures that share deaths. A figure's error is the sum, over the bands of age, of the
 * error in the band's deaths times what one of them adds to the figure.
 */
#pragma once

#include "core/schedules/cells.h"

/* What one more death adds to a figure, by band. With no bands, it is not known. */
typedef struct DeathEffects
{
	int count;
	const double *ages;
	double end;
	double *per_death;
} DeathEffects;

DeathEffects new_effects(const Schedule *bands);

/* Scales them so that they give this standard error, which the figure's own method may have found in another
 * way. */
void scale_effects(DeathEffects *effects, const Schedule *deaths, double se);

/* Of two figures, through the deaths that both rest on. Missing if the effects of one are not known. */
double covariance_through(const Schedule *shared, DeathEffects a, DeathEffects b);

/* The same for a figure of one group and one of all groups, where `shared` has the group's deaths. */
double covariance_with_total(const Schedule *shared, DeathEffects of_group, DeathEffects of_total);

/* What the covariance between groups whose deaths were shared out adds to the variance of a sum of their
 * figures. */
double shared_out_variance(const Schedule *members, const DeathEffects *effects, const double *coefficients,
                           int count);
