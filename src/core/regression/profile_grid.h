/* Every combination of the categories that a profile leaves open. */
#pragma once

#include "core/regression/design.h"
#include "core/base/statuses.h"

typedef struct ProfileGrid
{
	const Terms *terms;
	int count; /* zero, and a status, if a fixed value is not in the model */
	bool is_free[MAX_VARIABLES];
	double pattern[MAX_VARIABLES];
	Status status;
} ProfileGrid;

ProfileGrid new_profile_grid(const Terms *terms, const Profile *fixed);
/* Sets the grid's pattern. The last variable changes fastest. */
void choose_profile(ProfileGrid *grid, int index);
