#include "fuzz/structured.h"

#include "core/forecasts/combined.h"
#include "core/forecasts/forecast_indicators.h"
#include "core/forecasts/model_paths.h"
#include "core/forecasts/surface_fit.h"

#define HORIZON 3

void
run_target(const char *text)
{
	int form = take_integer(0, BRASS + 2);
	Simulation simulation = take_simulation();
	PathOptions options = {HORIZON, take_integer(0, 1), true};
	Groups groups = take_groups(form > BRASS ? 2 : 1, take_integer(2, 12), take_integer(1, 6));
	const char *const *names = form > BRASS ? groups.names : NULL;
	SurfaceModel model;
	RatePaths paths;

	if (form <= BRASS)
	{
		model = fit_surface(groups.members, &surface_forms[form], take_integer(1, 3));
		options.refits = take_integer(0, 1);
		insist(model.data.period_count > 0 || model.status);
		paths = model_paths(&model, NULL, 1, options);
	}
	else if (form == BRASS + 1)
		paths = model_paths(fit_li_lee(&groups), names, groups.count, options);
	else
		paths = combined_paths(groups.members, names, groups.count, HORIZON, DEFAULT_LIFE_OPTIONS);
	insist(paths.steps > 0 || paths.status);
	forecast_indicators(&paths, (ForecastOptions){HORIZON, NULL, DEFAULT_LIFE_OPTIONS, 1e5, names},
	                    simulation);
}
