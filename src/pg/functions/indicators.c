/* The bulletin, the table of indicators, and single measures of inequality. */
#include "pg/glue/arguments.h"

#include "core/indicators/indicator_table.h"
#include "core/indicators/inequality_estimate.h"
#include "core/indicators/table_contents.h"
#include "core/schedules/group_checks.h"
#include "pg/glue/cells_type.h"
#include "pg/glue/estimate_type.h"
#include "pg/glue/rows.h"
#include "pg/glue/signature.h"
#include "pg/glue/standard_type.h"

#define MOST_NAMED_MEASURES 1000

typedef struct TableRows
{
	Rows rows;
	const bool *is_accepted;
} TableRows;

static void
put_names(Record *record, const IndicatorRow *row)
{
	put_text(record, row->group);
	put_text(record, row->indicator);
	put_text(record, row->measure);
}

static void
emit_indicator(void *context, const IndicatorRow *row)
{
	Rows *rows = &((TableRows *) context)->rows;

	put_number(&rows->row, row->period.from);
	put_names(&rows->row, row);
	end_estimate_row(rows, row->estimate);
}

static void
emit_bulletin_row(void *context, const IndicatorRow *row)
{
	TableRows *out = context;
	Record *record = &out->rows.row;
	Estimate estimate = publishable(row->estimate),
	         change = isnan(estimate.value) ? estimate : publishable(row->change);

	PUT_NUMBERS(record, row->period.from, row->period.to);
	put_names(record, row);
	PUT_NUMBERS(record, estimate.value, estimate.lower, estimate.upper, estimate.se, row->deaths,
	            change.value, change.lower, change.upper);
	put_text(record, severity_name(severity_of(without_codes(estimate.status, out->is_accepted))));
	end_row(&out->rows, estimate.status);
}

static NameArray
names_arg(FunctionCallInfo fcinfo, const char *name, int limit)
{
	NameArray array = {0};

	if (has_arg(fcinfo, name))
		array.names = labels_arg(fcinfo, name, limit, &array.count);
	return array;
}

/* Those that one measure shares with the tables. */
static TableOptions
measure_option_args(FunctionCallInfo fcinfo)
{
	return (TableOptions){.standard = optional_standard_arg(fcinfo),
	                      .ranks = names_arg(fcinfo, "ranks", MAX_GROUPS),
	                      .unranked = names_arg(fcinfo, "unranked", MAX_GROUPS),
	                      .range = age_range_args(fcinfo),
	                      .life = life_option_args(fcinfo),
	                      .per = per_arg(fcinfo),
	                      .simulation = is_null_arg(fcinfo, "simulations")
	                                        ? (Simulation){level_arg(fcinfo), seed_arg(fcinfo), -1}
	                                        : simulation_args(fcinfo)};
}

static double
width_arg(FunctionCallInfo fcinfo, const char *name)
{
	return optional_number_arg(fcinfo, name, 1e-3, 1e9);
}

/* A function that has the option `measures` is the bulletin. */
static Datum
table_rows(FunctionCallInfo fcinfo, const Groups *surfaces)
{
	TableRows out = {begin_rows(fcinfo), accept_arg(fcinfo)};
	TableOptions options = measure_option_args(fcinfo);

	options.is_bulletin = has_arg(fcinfo, "measures");
	options.is_accepted = out.is_accepted;
	options.min_deaths = number_arg(fcinfo, "min_deaths", 0, MAX_AMOUNT);
	options.windows = (WindowOptions){
	    width_arg(fcinfo, "period_width"), options.is_bulletin ? width_arg(fcinfo, "period_step") : NAN,
	    period_arg(fcinfo, "first_period"), options.range.open, options.is_bulletin};
	if (options.is_bulletin)
	{
		options.change_from = period_arg(fcinfo, "change_from");
		options.contents = bulletin_contents(names_arg(fcinfo, "indicators", MOST_NAMED_MEASURES),
		                                     names_arg(fcinfo, "measures", MOST_NAMED_MEASURES),
		                                     surfaces->names, options.ranks.names);
	}
	else
		options.contents = indicator_contents(surfaces->names, options.ranks.names);

	Status why_none = indicator_table(
	    surfaces, options, (IndicatorSink){options.is_bulletin ? emit_bulletin_row : emit_indicator, &out});

	if (out.rows.count == 0 && options.is_bulletin)
		emit_bulletin_row(
		    &out,
		    &(IndicatorRow){{NAN, NAN}, .estimate = no_estimate(missing_data(why_none)), .deaths = NAN});
	return end_rows(&out.rows, why_none);
}

SQL_FUNCTION(surface_indicators)
{
	Cells surface = cells_arg(fcinfo, "surface");

	return table_rows(fcinfo, &(Groups){1, NULL, &surface});
}

SQL_FUNCTION(group_indicators)
{
	Cells cells = cells_arg(fcinfo, "surfaces");
	Groups surfaces = split_groups(&cells);

	add_status(&surfaces.status, total_group_doubt(&surfaces));
	return table_rows(fcinfo, &surfaces);
}

SQL_FUNCTION(inequality_estimate)
{
	TableOptions options = measure_option_args(fcinfo);
	LevelKind kind = find_compared_level(text_arg(fcinfo, "indicator"));
	int measure = find_gap_measure(text_arg(fcinfo, "measure"));

	check_gap_measure(measure, kind, options.ranks.names);
	return estimate_result(fcinfo,
	                       inequality_estimate(groups_arg(fcinfo, "schedules"), kind, measure, options));
}
