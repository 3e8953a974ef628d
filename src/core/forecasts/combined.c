#include "core/forecasts/combined.h"

#include "core/base/arrays.h"
#include "core/base/checks.h"
#include "core/base/limits.h"
#include "core/base/statuses.h"
#include "core/forecasts/paces.h"
#include "core/small_areas/age_pattern.h"
#include "core/surfaces/odd_end.h"
#include "core/base/group_notes.h"

/*
 * The drift at these ages differs from that of the level by this standard deviation a year. It is
 * interpolated linearly between them.
 */
static const double tilt_ages[] = {0, 15, 30, 50, 70, 90},
                    tilt_spreads[] = {0.017, 0.022, 0.022, 0.012, 0.006, 0.005};
/* Each single age also has an error of its own in the drift, as cohorts differ. */
#define AGE_SPREAD 0.004

typedef struct Combined
{
	int count, steps, ages;
	double step;
	LevelForecasts forecasts;
	RecentTrend *trends;
	AgeSpline tilts;
	double **central, **rates; /* by group: step by age, the first as logs */
	double *shocks, *own_shocks, *by_age, *errors;
} Combined;

static void
draw_level_path(const Combined *c, ErrorComponents scatter, const gsl_rng *random, double *levels)
{
	double permanent = scatter.start * random_normal(random), pace = scatter.pace * random_normal(random);

	for (int step = 0; step < c->steps; step++)
	{
		permanent += pace * c->step + scatter.permanent * sqrt(c->step) * random_normal(random);
		levels[step] = permanent + scatter.transitory * random_normal(random);
	}
}

static void
draw_combined(void *context, const gsl_rng *random)
{
	Combined *c = context;
	double tilts[COUNT_OF(tilt_ages)] = {0};

	memset(c->shocks, 0, c->steps * sizeof(double));
	memset(c->own_shocks, 0, c->steps * sizeof(double));
	if (random)
		draw_level_path(c, c->forecasts.common, random, c->shocks);
	for (int k = 0; k < COUNT_OF(tilts) && random; k++)
		tilts[k] = tilt_spreads[k] * c->step * random_normal(random);
	for (int x = 0; x < c->ages; x++)
		c->by_age[x] =
		    spline_value(&c->tilts, x, tilts) + (random ? AGE_SPREAD * c->step * random_normal(random) : 0);
	for (int g = 0; g < c->count; g++)
	{
		const RecentTrend *trend = &c->trends[g];

		core_check_cancel();
		if (random)
			draw_level_path(c, c->forecasts.of_groups[g].own, random, c->own_shocks);
		for (int x = 0; x < c->ages; x++)
			c->errors[x] = random ? random_normal(random) / sqrt(3 * trend->recent_deaths[x] + 10) : 0;
		for (int step = 0, cell = 0; step < c->steps; step++)
			for (int x = 0; x < c->ages; x++, cell++)
				c->rates[g][cell] = exp(c->central[g][cell] + c->errors[x] + (step + 1) * c->by_age[x] +
				                        trend->loadings[x] * (c->shocks[step] + c->own_shocks[step]));
	}
}

static double *
central_log_rates(const Combined *c, int group, const AgeTrends *trends)
{
	double *log_rates = NEW(double, (size_t) c->steps * c->ages);

	for (int step = 0; step < c->steps; step++)
	{
		double *row = log_rates + (size_t) step * c->ages;
		const double *before = step > 0 ? row - c->ages : c->trends[group].log_rates;

		core_check_cancel();
		for (int x = 0; x < c->ages; x++)
			row[x] = before[x] - c->step * trends->falls[x];
		move_to_level(&c->trends[group], row,
		              level_ahead(&c->forecasts.of_groups[group], (step + 1) * c->step));
	}
	return log_rates;
}

static Status
trend_failure(const RecentTrend *trend, int periods)
{
	int known = 0;

	if (!trend->levels)
		return STATUS(no_recent_deaths);
	for (int t = 0; t < periods; t++)
		known += !isnan(trend->levels[t]);
	if (known < FEWEST_COMBINED_PERIODS)
		return STATUS(too_few_combined_periods, FEWEST_COMBINED_PERIODS, known);
	return isnan(trend->levels[periods - 1]) ? STATUS(last_period_empty) : NULL;
}

static Status
axes_failure(const Lattice *data)
{
	if (data->period_count == 0)
		return STATUS(no_data);
	for (int x = 0; x + 1 < data->age_count; x++)
		if (data->ends[x] != data->ages[x + 1])
			return STATUS(gap_after_band, band_text(data->ages[x], data->ends[x]));
	if (isnan(data->ends[data->age_count - 1]))
		return STATUS(surface_end_unknown, data->ages[data->age_count - 1]);
	return data->period_count > 1 && period_step(data) > 10 ? STATUS(periods_not_years) : NULL;
}

/* The doubts about the data may be the reason that there is no forecast. */
static RatePaths
with_data_doubts(RatePaths failed, const char *const *names)
{
	add_status(&failed.status, lattices_status(failed.data, names, failed.groups));
	return failed;
}

RatePaths
combined_paths(const Cells *surfaces, const char *const *names, int count, int steps, LifeOptions life)
{
	const Lattice *data = common_lattices(surfaces, count, false);
	Combined *c = NEW(Combined, 1);
	RatePaths paths = {count, 0, data, NEW(double *, count), c, draw_combined, axes_failure(data)};
	Status *statuses = NEW(Status, count);
	int ages = data->age_count;

	if (paths.status)
		return with_data_doubts(paths, names);
	check_path_size(count, ages, steps);

	AgeTrends trends = age_trends(data, count);

	*c = (Combined){count,
	                steps,
	                ages,
	                period_step(data),
	                .trends = NEW(RecentTrend, count),
	                .central = NEW(double *, count),
	                .rates = paths.rates,
	                .shocks = NEW(double, steps),
	                .own_shocks = NEW(double, steps),
	                .by_age = NEW(double, ages),
	                .errors = NEW(double, ages)};
	for (int g = 0; g < count; g++)
	{
		c->trends[g] = recent_trend(&data[g], &trends, life);
		statuses[g] = trend_failure(&c->trends[g], data->period_count);
	}
	paths.status = status_of_groups(names, statuses, count);
	if (paths.status)
		return with_data_doubts(paths, names);
	for (int x = 0; x < ages; x++)
		trends.middles[x] = fmin(trends.middles[x], tilt_ages[COUNT_OF(tilt_ages) - 1]);
	c->tilts = new_age_spline(trends.middles, ages, tilt_ages, COUNT_OF(tilt_ages));
	c->forecasts = (trends.is_one_cause ? forecast_cause_levels : forecast_levels)(c->trends, count, data);
	for (int g = 0; g < count; g++)
	{
		c->central[g] = central_log_rates(c, g, &trends);
		paths.rates[g] = NEW(double, (size_t) steps *ages);
		statuses[g] = joined_statuses(odd_end_doubt(&data[g]), data[g].status);
	}
	add_common_trend_doubts(statuses, data, names, count);
	paths.group_statuses = statuses;
	if (c->forecasts.is_rising)
		add_status(&paths.status, STATUS(rising_mortality));
	if (trends.is_one_cause)
		add_status(&paths.status, STATUS(own_trend));
	paths.steps = steps;
	add_first_step_doubts(&paths);
	return paths;
}
