/* Forecasts of rates and of indicators. */
#include "pg/functions/forecasts_type.h"

#include "core/base/statuses.h"
#include "core/forecasts/forecast.h"
#include "core/forecasts/forecast_indicators.h"
#include "core/forecasts/surface_fit.h"
#include "pg/glue/arguments.h"
#include "pg/glue/cells_type.h"
#include "pg/glue/rows.h"
#include "pg/glue/standard_type.h"

static int
horizon_arg(FunctionCallInfo fcinfo)
{
	return integer_arg(fcinfo, "horizon", 1, MAX_HORIZON);
}

static bool
from_observed_arg(FunctionCallInfo fcinfo)
{
	static const char *const starts[] = {"fitted", "observed"};
	return CHOICE_ARG(fcinfo, "jump_off", starts) == 1;
}

SQL_FUNCTION(forecast)
{
	Rows rows = begin_rows(fcinfo);
	SurfaceModel model = surface_model_arg(fcinfo);
	Simulation simulation = simulation_args(fcinfo);
	Forecaster forecaster = new_forecaster(&model, horizon_arg(fcinfo), from_observed_arg(fcinfo));
	double per = per_arg(fcinfo);
	for (int step = 0; forecaster.steps == 0 && model.data.period_count > 1 && step < horizon_arg(fcinfo);
	     step++)
		for (int x = 0; x < model.data.age_count; x++)
		{
			PUT_NUMBERS(&rows.row, forecast_period(&model.data, step), model.data.ages[x]);
			end_row(&rows, forecaster.status);
		}
	if (forecaster.steps == 0)
		return end_rows(&rows, forecaster.status);
	const Measure *rates = forecast_rates(&forecaster, simulation);
	for (int cell = 0; cell < forecaster.steps * model.data.age_count; cell++)
	{
		Estimate rate = rates[cell].estimate;
		PUT_NUMBERS(&rows.row, forecast_period(&model.data, cell / model.data.age_count),
		            model.data.ages[cell % model.data.age_count]);
		end_estimate_row(&rows,
		                 (Estimate){per * rate.value, per * rate.lower, per * rate.upper, NAN,
		                            isnan(rate.value) ? "this age has no estimate" : forecaster.status});
	}
	return end_rows(&rows, NULL);
}

static Datum
indicator_rows(FunctionCallInfo fcinfo, const SurfaceModel *models, const char *const *names, int count,
               const Lattice *data)
{
	Rows rows = begin_rows(fcinfo);
	ForecastOptions options = {horizon_arg(fcinfo), from_observed_arg(fcinfo), optional_standard_arg(fcinfo),
	                           sex_arg(fcinfo), per_arg(fcinfo)};
	ForecastIndicators found = forecast_indicators(models, names, count, options, simulation_args(fcinfo));
	int steps = data->period_count > 1 ? options.horizon : 1;
	for (int i = 0; i < steps * found.per_step; i++)
	{
		Estimate estimate = found.measures[i].estimate;
		add_status(&estimate.status, found.status);
		put_number(&rows.row, forecast_period(data, i / found.per_step));
		put_text(&rows.row, found.measures[i].name);
		if (names)
			put_text(&rows.row, found.groups[i % found.per_step]);
		end_estimate_row(&rows, estimate);
	}
	return end_rows(&rows, found.status);
}

SQL_FUNCTION(forecast_indicators)
{
	SurfaceModel model = surface_model_arg(fcinfo);
	return indicator_rows(fcinfo, &model, NULL, 1, &model.data);
}

SQL_FUNCTION(forecast_inequality)
{
	Groups groups = groups_arg(fcinfo, "surfaces");
	SurfaceModel none =
	    no_surface_model(NULL, groups.count ? "inequality needs two groups or more" : groups.status);
	const SurfaceModel *models = groups.count < 2 ? &none : fit_li_lee(&groups);
	/* A fit that has failed has no periods, but its rows need them. */
	const Lattice *data =
	    models->data.period_count > 0 ? &models->data : common_lattices(groups.members, groups.count, true);
	return indicator_rows(fcinfo, models, groups.names, groups.count, data);
}
