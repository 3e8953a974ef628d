/* Measures made from whole schedules: distances between distributions, lifespan variation and attributable
 * risk. */
#include "pg/glue/rows.h"

#include "core/inequality/attributable.h"
#include "core/distributions/distances.h"
#include "pg/glue/cells_type.h"

/* Two arguments: from_age, open_age. */
static AgeRange
open_range_args(FunctionCallInfo fcinfo, int index)
{
	return (AgeRange){age_arg(fcinfo, index, "from_age"), NAN, age_arg(fcinfo, index + 1, "open_age")};
}

SQL_FUNCTION(distribution_inequality)
{
	return measure_rows(fcinfo,
	                    distribution_measures(groups_arg(fcinfo, 0), false, open_range_args(fcinfo, 1),
	                                          life_option_args(fcinfo, 3), simulation_args(fcinfo, 6)));
}

SQL_FUNCTION(compare_distributions)
{
	Cells pair[] = {cells_arg(fcinfo, 0), cells_arg(fcinfo, 1)};
	Groups groups = {2, (const char *[]){"a", "b"}, pair, NULL};

	return measure_rows(fcinfo,
	                    distribution_measures(groups, true, open_range_args(fcinfo, 2),
	                                          life_option_args(fcinfo, 4), simulation_args(fcinfo, 7)));
}

SQL_FUNCTION(lifespan_variation)
{
	Schedule schedule = cells_arg(fcinfo, 0);

	return measure_rows(fcinfo, lifespan_variation(&schedule, open_range_args(fcinfo, 1),
	                                               life_option_args(fcinfo, 3), simulation_args(fcinfo, 6)));
}

SQL_FUNCTION(lifespan_estimate)
{
	Schedule schedule = cells_arg(fcinfo, 0);

	return estimate_result(fcinfo, lifespan_estimate(&schedule, text_arg(fcinfo, 1, "measure"),
	                                                 open_range_args(fcinfo, 2), life_option_args(fcinfo, 4),
	                                                 simulation_args(fcinfo, 7)));
}

SQL_FUNCTION(split_lifespan_variation)
{
	return measure_rows(fcinfo,
	                    split_lifespan_variation(groups_arg(fcinfo, 0), open_range_args(fcinfo, 1),
	                                             life_option_args(fcinfo, 3), simulation_args(fcinfo, 6)));
}

SQL_FUNCTION(ptv_by_age)
{
	Rows rows = begin_rows(fcinfo);
	Groups groups = groups_arg(fcinfo, 0);
	LifeOptions options = life_option_args(fcinfo, 3);
	AgeRange range = open_range_args(fcinfo, 1);
	Schedule first = groups.members[0];

	if (!prepare_group_tables(&groups, range, options))
		return end_rows_by_age(&rows, &first, range.from, groups.status);

	GroupTables tables = new_group_tables(&groups, options);

	for (int i = 0; i < tables.bands; i++)
	{
		PUT_NUMBERS(&rows.row, tables.total.bands[i].age, tables.total.bands[i].width,
		            ptv_contribution(tables.deaths, tables.count, tables.bands, i));
		end_row(&rows, groups.status);
	}
	return end_rows(&rows, NULL);
}

static Datum
attributed(FunctionCallInfo fcinfo, Attribution attribution)
{
	return estimate_result(fcinfo,
	                       attributable_risk(groups_arg(fcinfo, 0), text_arg(fcinfo, 1, "reference"),
	                                         attribution, age_range_args(fcinfo, 2), level_arg(fcinfo, 5)));
}

SQL_FUNCTION(attributable_risk)
{
	static const char *const weightings[] = {[SHARE_BY_EXPOSURE] = "exposure", [SHARE_OF_DEATHS] = "deaths"};

	return attributed(fcinfo, CHOOSE("weighting", text_arg(fcinfo, 6, "weighting"), weightings));
}

SQL_FUNCTION(avoidable_deaths)
{
	return attributed(fcinfo, NUMBER_OF_DEATHS);
}
