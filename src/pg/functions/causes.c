/* Indicators by cause of death. */
#include "pg/functions/inequality_type.h"

#include "core/causes/cause_parts.h"
#include "core/causes/elimination.h"
#include "core/causes/years_lost.h"
#include "pg/glue/arguments.h"
#include "pg/glue/cells_type.h"
#include "pg/glue/estimate_type.h"
#include "pg/glue/rows.h"
#include "pg/glue/standard_type.h"

static RateOptions
rate_option_args(FunctionCallInfo fcinfo)
{
	return (RateOptions){.per = per_arg(fcinfo), .level = level_arg(fcinfo)};
}

SQL_FUNCTION(potential_years_lost)
{
	Schedule schedule = cells_arg(fcinfo, "schedule");

	return estimate_result(fcinfo,
	                       potential_years_lost(&schedule, number_arg(fcinfo, "to_age", 1, MAX_AGE),
	                                            optional_standard_arg(fcinfo), rate_option_args(fcinfo)));
}

SQL_FUNCTION(years_of_life_lost)
{
	Schedule schedule = cells_arg(fcinfo, "schedule"), reference = cells_arg(fcinfo, "reference");

	return estimate_result(fcinfo,
	                       years_of_life_lost(&schedule, &reference, life_option_args(fcinfo),
	                                          optional_standard_arg(fcinfo), rate_option_args(fcinfo)));
}

SQL_FUNCTION(cause_elimination)
{
	Rows rows = begin_rows(fcinfo);
	Groups causes = groups_arg(fcinfo, "causes");
	const Elimination *found =
	    eliminate_causes(&causes, at_age_args(fcinfo), life_option_args(fcinfo), level_arg(fcinfo));

	for (int c = 0; c < causes.count; c++)
	{
		Estimate risk = publishable(found[c].risk), gain = publishable(found[c].gain);

		put_text(&rows.row, causes.names[c]);
		PUT_NUMBERS(&rows.row, risk.value, found[c].expectancy_without, gain.value, gain.lower, gain.upper);
		put_estimate(&rows.row, risk);
		put_estimate(&rows.row, gain);
		end_row(&rows, gain.status);
	}
	return end_rows(&rows, causes.status);
}

SQL_FUNCTION(cause_contribution)
{
	Rows rows = begin_rows(fcinfo);
	GroupValues cause = indicator_arg(fcinfo, "cause"), whole = indicator_arg(fcinfo, "all_causes");
	const CausePart *parts = cause_parts(&cause, &whole, text_arg(fcinfo, "reference"), level_arg(fcinfo));

	for (int m = 0; m < CAUSE_PARTS; m++)
	{
		put_text(&rows.row, parts[m].measure);
		put_number(&rows.row, isfinite(parts[m].share) ? parts[m].share : NAN);
		end_estimate_row(&rows, parts[m].estimate);
	}
	return end_rows(&rows, NULL);
}
