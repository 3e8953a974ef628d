#include "core/forecasts/rate_paths.h"

#include "core/base/checks.h"
#include "core/base/limits.h"
#include "core/base/group_notes.h"

static void
measure_rates(void *context, double spread, const gsl_rng *random, double *values)
{
	const RatePaths *paths = context;
	size_t cells = (size_t) paths->steps * paths->data->age_count;

	paths->draw(paths->context, random);
	for (int g = 0; g < paths->groups; g++)
		memcpy(values + g * cells, paths->rates[g], cells * sizeof(double));
}

Status
path_status(const RatePaths *paths, const char *const *names, int group)
{
	if (!paths->group_statuses)
		return paths->status;
	return joined_statuses(paths->status,
	                       group >= 0 ? paths->group_statuses[group]
	                                  : status_of_groups(names, paths->group_statuses, paths->groups));
}

void
add_common_trend_doubts(Status *statuses, const Lattice *data, const char *const *names, int count)
{
	NameList doubtful = {0};

	for (int g = 0; g < count && names; g++)
		if (severity_of(data[g].status) == SEVERITY_INVALID)
			name_list_add(&doubtful, names[g]);

	Status doubt = doubtful.count > 0 ? STATUS(doubtful_common_trend, &doubtful) : NULL;

	for (int g = 0; g < count; g++)
		if (severity_of(data[g].status) != SEVERITY_INVALID)
			add_status(&statuses[g], doubt);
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
