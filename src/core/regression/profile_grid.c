#include "core/regression/profile_grid.h"

#include "core/base/arrays.h"
#include "core/base/checks.h"

ProfileGrid
new_profile_grid(const Terms *terms, const Profile *fixed)
{
	ProfileGrid grid = {terms};
	double profiles = 1;

	for (int v = 0; v < terms->variable_count; v++)
	{
		const Variable *variable = &terms->variables[v];

		grid.is_free[v] =
		    variable->is_factor && position_of_name(variable->name, fixed->names, fixed->count) < 0;
		grid.status = grid.is_free[v] ? NULL : profile_value(variable, fixed, &grid.pattern[v]);
		if (grid.status)
			return grid;
		profiles *= grid.is_free[v] ? variable->category_count : 1;
	}
	check_limit(profiles, MAX_GROUPS, "profiles");
	grid.count = (int) profiles;
	return grid;
}

void
choose_profile(ProfileGrid *grid, int index)
{
	for (int v = grid->terms->variable_count - 1; v >= 0; v--)
	{
		if (!grid->is_free[v])
			continue;
		grid->pattern[v] = index % grid->terms->variables[v].category_count;
		index /= grid->terms->variables[v].category_count;
	}
}
