#include "core/forecasts/rate_paths.h"

#include "core/base/checks.h"
#include "core/base/limits.h"
#include "core/base/group_notes.h"
#include "core/base/arrays.h"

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

/* Our own rule: in a year, mortality moves by less than this on the log scale, besides its Poisson noise. */
#define ORDINARY_FIRST_STEP 0.1
#define FIRST_STEP_Z 3

static Status
first_step_doubt(const Lattice *data, const double *rates)
{
	int last = data->period_count - 1;
	double deaths = 0, expected = 0;

	for (int x = 0, cell = last * data->age_count; x < data->age_count; x++, cell++)
		if (has_rate(data, cell) && !isnan(rates[x]))
		{
			deaths += data->deaths[cell];
			expected += data->exposure[cell] * rates[x];
		}

	double ratio = (expected + 0.5) / (deaths + 0.5);
	double ordinary = square(ORDINARY_FIRST_STEP) * fmax(1, period_step(data));

	if (!(square(log(ratio)) > ordinary + square(FIRST_STEP_Z) / (fmax(deaths, expected) + 0.5)))
		return NULL;
	return STATUS(far_from_last_period, 100 * fabs(ratio - 1), ratio > 1 ? "above" : "below",
	              data->periods[last]);
}

void
add_first_step_doubts(RatePaths *paths)
{
	paths->draw(paths->context, NULL);
	for (int g = 0; g < paths->groups; g++)
		if (!find_code(paths->group_statuses[g], STATUS_odd_last_periods))
			add_status(&paths->group_statuses[g], first_step_doubt(&paths->data[g], paths->rates[g]));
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
