/* Distances between distributions of age at death, and lifespan variation. */
#include "pg/glue/arguments.h"

#include "core/distributions/distances.h"
#include "core/distributions/group_tables.h"
#include "core/distributions/lifespans.h"
#include "core/distributions/ptv.h"
#include "pg/glue/cells_type.h"
#include "pg/glue/estimate_type.h"
#include "pg/glue/rows.h"

SQL_FUNCTION(distribution_inequality)
{
	return measure_rows(fcinfo,
	                    distribution_measures(groups_arg(fcinfo, "schedules"), false, open_range_args(fcinfo),
	                                          life_option_args(fcinfo), simulation_args(fcinfo)));
}

SQL_FUNCTION(compare_distributions)
{
	Cells pair[] = {cells_arg(fcinfo, "a"), cells_arg(fcinfo, "b")};
	Groups groups = {2, (const char *[]){"a", "b"}, pair, NULL};

	return measure_rows(fcinfo, distribution_measures(groups, true, open_range_args(fcinfo),
	                                                  life_option_args(fcinfo), simulation_args(fcinfo)));
}

SQL_FUNCTION(lifespan_variation)
{
	Schedule schedule = cells_arg(fcinfo, "schedule");

	return measure_rows(fcinfo, lifespan_variation(&schedule, open_range_args(fcinfo),
	                                               life_option_args(fcinfo), simulation_args(fcinfo)));
}

SQL_FUNCTION(lifespan_estimate)
{
	Schedule schedule = cells_arg(fcinfo, "schedule");

	return estimate_result(fcinfo,
	                       lifespan_estimate(&schedule, text_arg(fcinfo, "measure"), open_range_args(fcinfo),
	                                         life_option_args(fcinfo), simulation_args(fcinfo)));
}

SQL_FUNCTION(split_lifespan_variation)
{
	return measure_rows(fcinfo,
	                    split_lifespan_variation(groups_arg(fcinfo, "schedules"), open_range_args(fcinfo),
	                                             life_option_args(fcinfo), simulation_args(fcinfo)));
}

SQL_FUNCTION(ptv_by_age)
{
	Rows rows = begin_rows(fcinfo);
	Groups groups = groups_arg(fcinfo, "schedules");
	LifeOptions options = life_option_args(fcinfo);
	AgeRange range = open_range_args(fcinfo);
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
