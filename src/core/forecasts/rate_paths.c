#include "core/forecasts/rate_paths.h"

#include "core/base/checks.h"
#include "core/base/limits.h"

static void
measure_rates(void *context, double spread, const gsl_rng *random, double *values)
{
	const RatePaths *paths = context;
	size_t cells = (size_t) paths->steps * paths->data->age_count;

	paths->draw(paths->context, random);
	for (int g = 0; g < paths->groups; g++)
		memcpy(values + g * cells, paths->rates[g], cells * sizeof(double));
}

void
check_path_size(int groups, int ages, int steps)
{
	check_limit((double) groups * ages * steps, MAX_ROWS, "groups times ages times periods ahead");
}

Measure *
forecast_rates(RatePaths *paths, Simulation simulation)
{
	return resample(
	    &(Resampling){paths->groups * paths->steps * paths->data->age_count, NULL, paths, measure_rates},
	    simulation);
}
