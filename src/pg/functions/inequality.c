/* Summary measures, curves and attributable risk. */
#include "pg/functions/inequality_type.h"

#include "core/base/arrays.h"
#include "core/inequality/attributable.h"
#include "core/inequality/curves.h"
#include "core/inequality/summary.h"
#include "pg/glue/arguments.h"
#include "pg/glue/cells_type.h"
#include "pg/glue/estimate_type.h"
#include "pg/glue/rows.h"

SQL_FUNCTION(inequality)
{
	static const char *const fits[] = {"linear", "log_linear"};
	GroupValues groups = indicator_arg(fcinfo, "indicator");
	SummaryOptions options = {text_arg(fcinfo, "reference"), flag_arg(fcinfo, "higher_is_worse"),
	                          CHOICE_ARG(fcinfo, "fit", fits) == 1};

	return measure_rows(fcinfo, summary_measures(&groups, options, simulation_args(fcinfo)));
}

/* If there are none to go on with, each group gets a row with the status. */
static GroupValues
ranked_groups_arg(FunctionCallInfo fcinfo, bool by_value, Rows *rows)
{
	GroupValues given = indicator_arg(fcinfo, "indicator"), groups = usable_groups(&given);

	if (by_value)
		groups.ranks = groups.values;
	if (groups.count > 0 && !groups.ranks)
		groups = (GroupValues){.status = STATUS(no_ranks)};
	for (int g = 0; g < given.count && groups.count == 0; g++)
	{
		put_text(&rows->row, given.names[g]);
		end_row(rows, groups.status);
	}
	return groups;
}

SQL_FUNCTION(ridits)
{
	Rows rows = begin_rows(fcinfo);
	GroupValues groups = ranked_groups_arg(fcinfo, false, &rows);
	const double *ridits = ridit_scores(&groups);
	const int *order = ascending_order(groups.ranks, groups.count);

	for (int i = 0; i < groups.count; i++)
	{
		int g = order[i];

		put_text(&rows.row, groups.names[g]);
		PUT_NUMBERS(&rows.row, groups.ranks[g], groups.weights[g], ridits[g], groups.values[g]);
		end_row(&rows, groups.status);
	}
	return end_rows(&rows, groups.status);
}

static Datum
curve_rows(FunctionCallInfo fcinfo, bool by_value)
{
	Rows rows = begin_rows(fcinfo);
	GroupValues groups = ranked_groups_arg(fcinfo, by_value, &rows);
	ShareCurve curve = share_curve(&groups);

	if (groups.count == 0 || curve.count == 0)
		return end_rows(&rows, curve.status);
	put_text(&rows.row, NULL);
	PUT_NUMBERS(&rows.row, 0, 0);
	end_row(&rows, curve.status);
	for (int i = 0; i < curve.count; i++)
	{
		put_text(&rows.row, groups.names[curve.groups[i]]);
		PUT_NUMBERS(&rows.row, curve.population_shares[i], curve.value_shares[i]);
		end_row(&rows, curve.status);
	}
	return end_rows(&rows, NULL);
}

SQL_FUNCTION(lorenz_curve)
{
	return curve_rows(fcinfo, true);
}

SQL_FUNCTION(concentration_curve)
{
	return curve_rows(fcinfo, false);
}

static Datum
attributed(FunctionCallInfo fcinfo, Attribution attribution)
{
	return estimate_result(fcinfo,
	                       attributable_risk(groups_arg(fcinfo, "schedules"), text_arg(fcinfo, "reference"),
	                                         attribution, age_range_args(fcinfo), level_arg(fcinfo)));
}

SQL_FUNCTION(attributable_risk)
{
	static const char *const weightings[] = {[SHARE_BY_EXPOSURE] = "exposure", [SHARE_OF_DEATHS] = "deaths"};

	return attributed(fcinfo, CHOICE_ARG(fcinfo, "weighting", weightings));
}

SQL_FUNCTION(avoidable_deaths)
{
	return attributed(fcinfo, NUMBER_OF_DEATHS);
}
