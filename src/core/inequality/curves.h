/* Lorenz and concentration curves. */
#pragma once

#include "core/inequality/group_values.h"

/* A point after each group, in order of rank. With no points, the status says why. */
typedef struct ShareCurve
{
	int count;
	const int *groups;
	double *population_shares, *value_shares;
	Status status;
} ShareCurve;

ShareCurve share_curve(const GroupValues *usable);
