#include "fuzz/structured.h"

#include "core/laws/graduation.h"
#include "core/laws/law_fit.h"

void
run_target(const char *text)
{
	const Law *law = &laws[take_integer(0, standalone_law_count - 1)];
	int method = take_integer(0, 2);
	Groups groups = take_groups(2, 0, take_integer(2, 14));
	LawModel model;

	if (method == 0)
		model = fit_law(groups.members, law, ALL_AGES);
	else if (method == 1)
		model = fit_joint_law(groups, law, parse_roles("level"), ALL_AGES);
	else
	{
		int parameters = 1 << take_integer(0, 2), zeros = parameters == ROLES ? take_integer(0, 14) : 0;

		model = fit_relation(groups.members, groups.members + 1, relation_with(parameters, true), zeros,
		                     ALL_AGES);
	}
	insist(model.groups > 0 || model.status);
	for (int g = 0; g < model.groups; g++)
		fitted_schedule(&model, g, first_law_age(&model));
}
