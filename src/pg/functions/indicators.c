/* The table of indicators. */
#include "pg/glue/arguments.h"

#include "core/indicators/indicator_table.h"
#include "pg/glue/cells_type.h"
#include "pg/glue/rows.h"
#include "pg/glue/signature.h"
#include "pg/glue/standard_type.h"
#include "core/schedules/group_checks.h"

static void
emit_indicator(void *context, const IndicatorRow *row)
{
	Rows *rows = context;

	put_number(&rows->row, row->period);
	put_text(&rows->row, row->group);
	put_text(&rows->row, row->indicator);
	put_text(&rows->row, row->measure);
	end_estimate_row(rows, row->estimate);
}

static Datum
indicator_rows(FunctionCallInfo fcinfo, const Groups *surfaces)
{
	Rows rows = begin_rows(fcinfo);
	IndicatorOptions options = {.standard = optional_standard_arg(fcinfo),
	                            .period_width = optional_number_arg(fcinfo, "period_width", 1e-3, 1e9),
	                            .first_period = period_arg(fcinfo, "first_period"),
	                            .range = age_range_args(fcinfo),
	                            .life = life_option_args(fcinfo),
	                            .min_deaths = number_arg(fcinfo, "min_deaths", 0, MAX_AMOUNT),
	                            .per = per_arg(fcinfo),
	                            .simulation = is_null_arg(fcinfo, "simulations")
	                                              ? (Simulation){level_arg(fcinfo), seed_arg(fcinfo), -1}
	                                              : simulation_args(fcinfo)};

	options.ranks = texts_arg(fcinfo, "ranks", MAX_GROUPS, &options.rank_count);
	indicator_table(surfaces, options, (IndicatorSink){emit_indicator, &rows});
	return end_rows(&rows, NULL);
}

SQL_FUNCTION(surface_indicators)
{
	Cells surface = cells_arg(fcinfo, "surface");

	return indicator_rows(fcinfo, &(Groups){1, NULL, &surface});
}

SQL_FUNCTION(group_indicators)
{
	Cells cells = cells_arg(fcinfo, "surfaces");
	Groups surfaces = split_groups(&cells);

	add_status(&surfaces.status, total_group_doubt(&surfaces));

	return indicator_rows(fcinfo, &surfaces);
}
