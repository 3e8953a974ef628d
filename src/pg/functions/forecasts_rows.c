#include "pg/functions/forecasts_rows.h"

#include "core/base/statuses.h"
#include "pg/glue/arguments.h"
#include "pg/glue/rows.h"
#include "pg/glue/standard_type.h"

int
horizon_arg(FunctionCallInfo fcinfo)
{
	return integer_arg(fcinfo, "horizon", 1, MAX_HORIZON);
}

ForecastOptions
forecast_options(FunctionCallInfo fcinfo, const char *const *names)
{
	return (ForecastOptions){horizon_arg(fcinfo), optional_standard_arg(fcinfo), life_option_args(fcinfo),
	                         per_arg(fcinfo), names};
}

static void
put_group(Rows *rows, const char *name)
{
	if (next_field_is(&rows->row, "grp"))
		put_text(&rows->row, name);
}

Datum
rate_rows(FunctionCallInfo fcinfo, RatePaths paths, const char *const *names)
{
	Rows rows = begin_rows(fcinfo);
	Simulation simulation = simulation_args(fcinfo);
	const Measure *rates = paths.steps > 0 ? forecast_rates(&paths, simulation) : NULL;
	const Lattice *data = paths.data;
	int steps = horizon_arg(fcinfo), cells = data->period_count > 1 ? steps * data->age_count : 0;
	double per = per_arg(fcinfo);
	Status *statuses = NEW(Status, paths.groups);

	for (int g = 0; g < paths.groups; g++)
		statuses[g] = path_status(&paths, names, g);
	for (int g = 0; g < paths.groups; g++)
		for (int cell = 0; cell < cells; cell++)
		{
			Estimate rate =
			    rates ? scaled_estimate(rates[(size_t) g * cells + cell].estimate, per) : no_estimate(NULL);

			rate.status = rates && isnan(rate.value) ? STATUS(age_not_estimated) : statuses[g];
			put_number(&rows.row, forecast_period(data, cell / data->age_count));
			put_group(&rows, names ? names[g] : NULL);
			put_number(&rows.row, data->ages[cell % data->age_count]);
			end_estimate_row(&rows, rate);
		}
	return end_rows(&rows, paths.status);
}

Datum
indicator_rows(FunctionCallInfo fcinfo, RatePaths paths, ForecastOptions options)
{
	Rows rows = begin_rows(fcinfo);
	ForecastIndicators found = forecast_indicators(&paths, options, simulation_args(fcinfo));
	int steps = paths.data->period_count > 1 ? options.horizon : 1;

	for (int i = 0; i < steps * found.per_step; i++)
	{
		Estimate estimate = found.measures[i].estimate;

		add_status(&estimate.status, found.statuses[i % found.per_step]);
		put_number(&rows.row, forecast_period(paths.data, i / found.per_step));
		put_text(&rows.row, found.measures[i].name);
		put_group(&rows, found.groups[i % found.per_step]);
		end_estimate_row(&rows, estimate);
	}
	return end_rows(&rows, paths.status);
}
