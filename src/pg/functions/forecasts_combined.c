/* The combined forecast, and back-tests. */
#include "pg/functions/forecasts_rows.h"

#include "core/base/statuses.h"
#include "core/forecasts/backtest.h"
#include "core/forecasts/combined.h"
#include "core/surfaces/regroup.h"
#include "pg/functions/forecasts_type.h"
#include "pg/glue/arguments.h"
#include "pg/glue/cells_type.h"
#include "pg/glue/rows.h"
#include "pg/glue/signature.h"

/* One population has no names. */
static Groups
one_population_arg(FunctionCallInfo fcinfo)
{
	Groups one = {1, NULL, NEW(Cells, 2)};

	one.members[0] = cells_arg(fcinfo, "surface");
	return one;
}

static RatePaths
combined_paths_of(FunctionCallInfo fcinfo, Groups groups)
{
	int count = 0;
	const double *excluded =
	    is_null_arg(fcinfo, "exclude") ? NULL : numbers_arg(fcinfo, "exclude", MAX_PERIODS, &count);

	for (int g = 0; g < groups.count && count > 0; g++)
		groups.members[g] = without_periods(&groups.members[g], excluded, count);

	RatePaths paths = combined_paths(groups.members, groups.names, groups.count, horizon_arg(fcinfo),
	                                 life_option_args(fcinfo));

	add_status(&paths.status, groups.status);
	return paths;
}

static Datum
combined_indicator_rows(FunctionCallInfo fcinfo, Groups groups)
{
	ForecastOptions options = forecast_options(fcinfo, groups.names);

	check_indicator_size(options, groups.count, simulation_args(fcinfo));
	return indicator_rows(fcinfo, combined_paths_of(fcinfo, groups), options);
}

static Datum
combined_rate_rows(FunctionCallInfo fcinfo, Groups groups)
{
	int ages = shared_axes(groups.members, groups.count).age_count;

	check_path_size(groups.count, ages, horizon_arg(fcinfo));
	check_simulation_size((double) groups.count * ages * horizon_arg(fcinfo), simulation_args(fcinfo));
	return rate_rows(fcinfo, combined_paths_of(fcinfo, groups), groups.names);
}

SQL_FUNCTION(combined_forecast)
{
	return combined_indicator_rows(fcinfo, one_population_arg(fcinfo));
}

SQL_FUNCTION(combined_group_forecast)
{
	return combined_indicator_rows(fcinfo, groups_arg(fcinfo, "surfaces"));
}

SQL_FUNCTION(combined_rates)
{
	return combined_rate_rows(fcinfo, one_population_arg(fcinfo));
}

SQL_FUNCTION(combined_group_rates)
{
	return combined_rate_rows(fcinfo, groups_arg(fcinfo, "surfaces"));
}

static Datum
backtest_rows(FunctionCallInfo fcinfo, Groups groups, const SurfaceForm *form, int least_cohort_cells)
{
	static const char *const measures[] = {"life_expectancy", "sdr"};
	Rows rows = begin_rows(fcinfo);
	BacktestOptions options = {form, least_cohort_cells, measures[CHOICE_ARG(fcinfo, "measure", measures)],
	                           .forecast = forecast_options(fcinfo, groups.names),
	                           .simulation = simulation_args(fcinfo)};
	Status status = groups.status;

	if (!is_null_arg(fcinfo, "jump_offs"))
		options.jump_offs = numbers_arg(fcinfo, "jump_offs", MAX_PERIODS, &options.jump_off_count);

	const Score *scores = backtest(groups.members, groups.count, options, &status);

	for (const Score *score = scores; score < scores + options.forecast.horizon; score++)
	{
		if (score->count == 0)
			continue;
		put_integer(&rows.row, (int) (score - scores) + 1, false);
		put_integer(&rows.row, score->count, false);
		PUT_NUMBERS(&rows.row, score->errors / score->count, score->absolute_errors / score->count,
		            score->covered / score->limited, score->widths / score->limited);
		end_row(&rows, status);
	}
	return end_rows(&rows, severity_of(status) == SEVERITY_INVALID
	                           ? status
	                           : joined_statuses(STATUS(no_measure_after_jump_offs), status));
}

static bool
asks_for_combined(FunctionCallInfo fcinfo)
{
	const char *model = text_arg(fcinfo, "model");

	return model && is_same_word(model, "combined");
}

SQL_FUNCTION(backtest)
{
	const SurfaceForm *form = asks_for_combined(fcinfo) ? NULL : surface_form_arg(fcinfo);

	return backtest_rows(fcinfo, one_population_arg(fcinfo), form,
	                     integer_arg(fcinfo, "min_cohort_cells", 1, MAX_BANDS));
}

SQL_FUNCTION(group_backtest)
{
	static const char *const models[] = {"combined", "li_lee"};

	return backtest_rows(fcinfo, groups_arg(fcinfo, "surfaces"),
	                     CHOICE_ARG(fcinfo, "model", models) ? &surface_forms[LI_LEE] : NULL, 1);
}
