/* The table of indicators. */
#include "pg/glue/rows.h"

#include "core/indicators/indicator_table.h"
#include "pg/glue/cells_type.h"

enum
{
	ARG_SURFACE,
	ARG_STANDARD,
	ARG_PERIOD_WIDTH,
	ARG_RANKS,
	ARG_SEX,
	ARG_MIN_DEATHS,
	ARG_FROM_AGE,
	ARG_TO_AGE,
	ARG_OPEN_AGE,
	ARG_FIRST_PERIOD,
	ARG_PER,
	ARG_LEVEL,
	ARG_SEED,
	ARG_SIMULATIONS
};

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
	Standard standard = PG_ARGISNULL(ARG_STANDARD) ? (Standard){0} : standard_arg(fcinfo, ARG_STANDARD);
	IndicatorOptions options = {
	    .standard = standard.count > 0 ? &standard : NULL,
	    .period_width = optional_number_arg(fcinfo, ARG_PERIOD_WIDTH, "period_width", 1e-3, 1e9),
	    .first_period = period_arg(fcinfo, ARG_FIRST_PERIOD, "first_period"),
	    .range = age_range_args(fcinfo, ARG_FROM_AGE),
	    .life = {sex_arg(fcinfo, ARG_SEX), METHOD_CHIANG, NAN},
	    .min_deaths = number_arg(fcinfo, ARG_MIN_DEATHS, "min_deaths", 0, MAX_AMOUNT),
	    .per = per_arg(fcinfo, ARG_PER),
	    .simulation = PG_ARGISNULL(ARG_SIMULATIONS)
	                      ? (Simulation){level_arg(fcinfo, ARG_LEVEL), seed_arg(fcinfo, ARG_SEED), -1}
	                      : simulation_args(fcinfo, ARG_LEVEL)};

	options.ranks = texts_arg(fcinfo, ARG_RANKS, "ranks", MAX_GROUPS, &options.rank_count);
	indicator_table(surfaces, options, (IndicatorSink){emit_indicator, &rows});
	return end_rows(&rows, NULL);
}

SQL_FUNCTION(surface_indicators)
{
	Cells surface = cells_arg(fcinfo, ARG_SURFACE);

	return indicator_rows(fcinfo, &(Groups){1, NULL, &surface, surface.count > 0 ? surface.status : NULL});
}

SQL_FUNCTION(group_indicators)
{
	Groups surfaces = groups_arg(fcinfo, ARG_SURFACE);

	return indicator_rows(fcinfo, &surfaces);
}
