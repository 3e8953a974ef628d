#include "fuzz/structured.h"

#include "core/causes/elimination.h"
#include "core/decomposition/contributions.h"
#include "core/distributions/distances.h"
#include "core/distributions/lifespans.h"
#include "core/inequality/attributable.h"
#include "core/life_tables/expectancy.h"
#include "core/rates/direct.h"
#include "core/rates/indirect.h"

static void
try_levels(const Groups *groups, LifeOptions life)
{
	const Schedule *own = &groups->members[0];
	Standard standard = named_standard("Segi");
	Schedule bands = life_table_bands(own, ALL_AGES, life);

	insist_on_sound(standardized_rate(own, &standard, (RateOptions){1e5, 0.95, take_integer(0, 3)}));
	insist_on_sound(schedule_ratio(own, &groups->members[1], ALL_AGES, take_integer(0, 2), 0.95));
	insist_on_sound(life_expectancy_of(own, &bands, life, 0.95));
	insist_on_sound(funnel_limits(own->exposure[0], own->deaths[0], 1, 0.95));
}

void
run_target(const char *text)
{
	static const char *const measures[] = {"aid", "gini", "sdr", "par", "ptv"};
	int method = take_integer(0, 5), bands = take_integer(1, 20);
	LifeOptions life = {take_integer(0, 2), take_integer(0, 1), NAN};
	Simulation simulation = take_simulation();
	Groups groups = take_groups(take_integer(2, 4), 0, bands);

	if (method == 0)
		try_levels(&groups, life);
	else if (method == 1)
		lifespan_variation(groups.members, ALL_AGES, life, simulation);
	else if (method == 2)
		distribution_measures(groups, false, ALL_AGES, life, simulation);
	else if (method == 3)
		attributable_risk(groups, NULL, take_integer(0, 2), ALL_AGES, 0.95);
	else if (method == 4)
		decompose_groups(
		    groups, take_groups(groups.count, 0, bands),
		    (DecompositionOptions){measures[take_integer(0, 4)], .range = ALL_AGES, .life = life});
	else
	{
		for (int g = 1; g < groups.count; g++)
			groups.members[g].exposure = groups.members[0].exposure;
		eliminate_causes(&groups, ALL_AGES, life, 0.95);
	}
}
