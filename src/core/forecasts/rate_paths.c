#include "core/forecasts/rate_paths.h"

static void
measure_rates(void *context, double spread, const gsl_rng *random, double *values)
{
	const RatePaths *paths = context;
	size_t cells = (size_t) paths->steps * paths->data->age_count;

	paths->draw(paths->context, random);
	for (int g = 0; g < paths->groups; g++)
		memcpy(values + g * cells, paths->rates[g], cells * sizeof(double));
}

Measure *
forecast_rates(RatePaths *paths, Simulation simulation)
{
	return resample(
	    &(Resampling){paths->groups * paths->steps * paths->data->age_count, NULL, paths, measure_rates},
	    simulation);
}
