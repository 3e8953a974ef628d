/* The forecasts of surface models. */
#include "pg/functions/forecasts_rows.h"

#include "core/forecasts/model_paths.h"
#include "core/forecasts/surface_fit.h"
#include "pg/functions/forecasts_type.h"
#include "pg/glue/arguments.h"
#include "pg/glue/cells_type.h"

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

static Datum
model_rates(FunctionCallInfo fcinfo, int refits)
{
	SurfaceModel model = surface_model_arg(fcinfo);
	PathOptions options = path_options(fcinfo, refits);

	options.needs_all_ages = false;
	check_simulation_size((double) options.steps * model.data.age_count, simulation_args(fcinfo));
	return rate_rows(fcinfo, model_paths(&model, NULL, 1, options), NULL);
}

static Datum
model_indicators(FunctionCallInfo fcinfo, int refits)
{
	SurfaceModel model = surface_model_arg(fcinfo);
	PathOptions of_paths = path_options(fcinfo, refits);
	ForecastOptions options = forecast_options(fcinfo, NULL);

	options.with_cohort = true;
	check_indicator_size(options, 1, simulation_args(fcinfo));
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
	                   .status = groups.count ? STATUS(one_group, "inequality") : groups.status};

	ForecastOptions of_indicators = forecast_options(fcinfo, groups.names);

	check_indicator_size(of_indicators, groups.count, simulation_args(fcinfo));
	check_path_size(groups.count, shared_axes(groups.members, groups.count).age_count, options.steps);
	if (groups.count > 1)
		paths = model_paths(fit_li_lee(&groups), groups.names, groups.count, options);

	/* A fit that has failed has no periods, but its rows need them. */
	if (paths.steps == 0)
		paths.data = common_lattices(groups.members, groups.count, true);
	return indicator_rows(fcinfo, paths, of_indicators);
}
