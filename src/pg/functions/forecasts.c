/* Forecasts of rates and of indicators. */
#include "pg/functions/forecasts_type.h"

#include "core/base/statuses.h"
#include "core/forecasts/backtest.h"
#include "core/forecasts/combined.h"
#include "core/forecasts/model_paths.h"
#include "core/forecasts/surface_fit.h"
#include "core/surfaces/regroup.h"
#include "pg/glue/arguments.h"
#include "pg/glue/cells_type.h"
#include "pg/glue/rows.h"
#include "pg/glue/signature.h"
#include "pg/glue/standard_type.h"

static int
horizon_arg(FunctionCallInfo fcinfo)
{
	return integer_arg(fcinfo, "horizon", 1, MAX_HORIZON);
}

static PathOptions
path_options(FunctionCallInfo fcinfo, int refits)
{
	static const char *const starts[] = {"fitted", "observed"};

	return (PathOptions){horizon_arg(fcinfo), CHOICE_ARG(fcinfo, "jump_off", starts) == 1, true, refits,
	                     seed_arg(fcinfo)};
}

static int
refits_arg(FunctionCallInfo fcinfo)
{
	return integer_arg(fcinfo, "refits", 1, MOST_REFITS);
}

static ForecastOptions
forecast_options(FunctionCallInfo fcinfo, const char *const *names)
{
	return (ForecastOptions){horizon_arg(fcinfo), optional_standard_arg(fcinfo), sex_arg(fcinfo),
	                         per_arg(fcinfo), names};
}

static void
put_group(Rows *rows, const char *name)
{
	if (next_field_is(&rows->row, "grp"))
		put_text(&rows->row, name);
}

static Datum
rate_rows(FunctionCallInfo fcinfo, RatePaths paths, const char *const *names)
{
	Rows rows = begin_rows(fcinfo);
	Simulation simulation = simulation_args(fcinfo);
	const Measure *rates = paths.steps > 0 ? forecast_rates(&paths, simulation) : NULL;
	const Lattice *data = paths.data;
	int steps = horizon_arg(fcinfo), cells = data->period_count > 1 ? steps * data->age_count : 0;
	double per = per_arg(fcinfo);

	for (int g = 0; g < paths.groups; g++)
		for (int cell = 0; cell < cells; cell++)
		{
			Estimate rate =
			    rates ? scaled_estimate(rates[(size_t) g * cells + cell].estimate, per) : no_estimate(NULL);

			rate.status = rates && isnan(rate.value) ? "this age has no estimate" : paths.status;
			put_number(&rows.row, forecast_period(data, cell / data->age_count));
			put_group(&rows, names ? names[g] : NULL);
			put_number(&rows.row, data->ages[cell % data->age_count]);
			end_estimate_row(&rows, rate);
		}
	return end_rows(&rows, paths.status);
}

static Datum
indicator_rows(FunctionCallInfo fcinfo, RatePaths paths, ForecastOptions options)
{
	Rows rows = begin_rows(fcinfo);
	ForecastIndicators found = forecast_indicators(&paths, options, simulation_args(fcinfo));
	int steps = paths.data->period_count > 1 ? options.horizon : 1;

	for (int i = 0; i < steps * found.per_step; i++)
	{
		Estimate estimate = found.measures[i].estimate;

		add_status(&estimate.status, found.status);
		put_number(&rows.row, forecast_period(paths.data, i / found.per_step));
		put_text(&rows.row, found.measures[i].name);
		put_group(&rows, found.groups[i % found.per_step]);
		end_estimate_row(&rows, estimate);
	}
	return end_rows(&rows, found.status);
}

static Datum
model_rates(FunctionCallInfo fcinfo, int refits)
{
	SurfaceModel model = surface_model_arg(fcinfo);
	PathOptions options = path_options(fcinfo, refits);

	options.needs_all_ages = false;
	return rate_rows(fcinfo, model_paths(&model, NULL, 1, options), NULL);
}

static Datum
model_indicators(FunctionCallInfo fcinfo, int refits)
{
	SurfaceModel model = surface_model_arg(fcinfo);
	PathOptions of_paths = path_options(fcinfo, refits);
	ForecastOptions options = forecast_options(fcinfo, NULL);

	options.with_cohort = true;
	of_paths.steps += cohort_steps(&model.data);
	return indicator_rows(fcinfo, model_paths(&model, NULL, 1, of_paths), options);
}

SQL_FUNCTION(forecast)
{
	return model_rates(fcinfo, 0);
}

SQL_FUNCTION(bootstrap_forecast)
{
	return model_rates(fcinfo, refits_arg(fcinfo));
}

SQL_FUNCTION(forecast_indicators)
{
	return model_indicators(fcinfo, 0);
}

SQL_FUNCTION(bootstrap_indicators)
{
	return model_indicators(fcinfo, refits_arg(fcinfo));
}

SQL_FUNCTION(forecast_inequality)
{
	Groups groups = groups_arg(fcinfo, "surfaces");
	PathOptions options = path_options(fcinfo, 0);
	RatePaths paths = {groups.count,
	                   .status = groups.count ? "inequality needs two groups or more" : groups.status};

	if (groups.count > 1)
		paths = model_paths(fit_li_lee(&groups), groups.names, groups.count, options);
	/* A fit that has failed has no periods, but its rows need them. */
	if (paths.steps == 0)
		paths.data = common_lattices(groups.members, groups.count, true);
	return indicator_rows(fcinfo, paths, forecast_options(fcinfo, groups.names));
}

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

	RatePaths paths =
	    combined_paths(groups.members, groups.names, groups.count, horizon_arg(fcinfo), sex_arg(fcinfo));

	add_status(&paths.status, groups.status);
	return paths;
}

SQL_FUNCTION(combined_forecast)
{
	return indicator_rows(fcinfo, combined_paths_of(fcinfo, one_population_arg(fcinfo)),
	                      forecast_options(fcinfo, NULL));
}

SQL_FUNCTION(combined_group_forecast)
{
	Groups groups = groups_arg(fcinfo, "surfaces");

	return indicator_rows(fcinfo, combined_paths_of(fcinfo, groups), forecast_options(fcinfo, groups.names));
}

SQL_FUNCTION(combined_rates)
{
	return rate_rows(fcinfo, combined_paths_of(fcinfo, one_population_arg(fcinfo)), NULL);
}

SQL_FUNCTION(combined_group_rates)
{
	Groups groups = groups_arg(fcinfo, "surfaces");

	return rate_rows(fcinfo, combined_paths_of(fcinfo, groups), groups.names);
}

static Datum
backtest_rows(FunctionCallInfo fcinfo, Groups groups, const SurfaceForm *form, int least_cohort_cells)
{
	static const char *const measures[] = {"life_expectancy", "sdr"};
	Rows rows = begin_rows(fcinfo);
	BacktestOptions options = {form, least_cohort_cells, measures[CHOICE_ARG(fcinfo, "measure", measures)],
	                           .forecast = forecast_options(fcinfo, groups.names),
	                           .simulation = simulation_args(fcinfo)};
	const char *status = NULL;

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
	return end_rows(&rows, status ? status : "no period after the jump-offs has the measure");
}

static bool
asks_for_combined(FunctionCallInfo fcinfo)
{
	const char *model = text_arg(fcinfo, "model");

	return model && pg_strcasecmp(model, "combined") == 0;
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
