#include "core/forecasts/backtest.h"

#include "core/base/statuses.h"
#include "core/forecasts/combined.h"
#include "core/forecasts/model_paths.h"
#include "core/forecasts/surface_fit.h"
#include "core/indicators/standard_bands.h"
#include "core/life_tables/life_table.h"
#include "core/surfaces/regroup.h"

#define JUMP_OFF_GAP 5
#define MOST_DEFAULT_JUMP_OFFS 10

static RatePaths
paths_from(const IndexedSurface *surfaces, int count, double jump_off, BacktestOptions options)
{
	Groups past = {count, (const char **) options.forecast.names, NEW(Cells, count + 1)};
	SurfaceModel *models = NEW(SurfaceModel, 1);

	for (int g = 0; g < count; g++)
		past.members[g] = cut_surface(&surfaces[g].cells, ALL_AGES, NAN, nextafter(jump_off, INFINITY));
	if (!options.form)
		return combined_paths(past.members, past.names, count, options.forecast.horizon,
		                      options.forecast.life);
	if (past.names)
		models = fit_li_lee(&past);
	else
		*models = fit_surface(past.members, options.form, options.least_cohort_cells);
	return model_paths(models, past.names, count,
	                   (PathOptions){options.forecast.horizon, .needs_all_ages = true});
}

/*
 * Computes the measure as a user would, over the ages of the forecast. It is missing if the period has no
 * data.
 */
static double
observed_value(const IndexedSurface *surface, double period, double end, BacktestOptions options)
{
	Schedule schedule = period_schedule(surface, period, NAN);

	if (schedule.count == 0)
		return NAN;

	AgeRange range = {NAN, isfinite(end) ? end : NAN, NAN};
	LifeOptions life = options.forecast.life;
	Schedule bands = life_table_bands(&schedule, range, life);
	Status status = NULL;

	if (bands.count == 0)
		return NAN;
	if (strcmp(options.measure, "sdr") != 0)
		return new_life_table(&bands, life).bands[0].expectancy;
	return dot(weights_by_band(&bands, options.forecast.standard, options.forecast.per, &status),
	           band_rates(&bands), bands.count);
}

static void
add_score(Score *score, Estimate forecast, double seen)
{
	if (isnan(forecast.value + seen))
		return;
	score->count++;
	score->errors += forecast.value - seen;
	score->absolute_errors += fabs(forecast.value - seen);
	if (isnan(forecast.lower + forecast.upper))
		return;
	score->limited++;
	score->covered += forecast.lower <= seen && seen <= forecast.upper;
	score->widths += forecast.upper - forecast.lower;
}

/* Returns whether there was a forecast. */
static bool
score_jump_off(Score *scores, const IndexedSurface *surfaces, int count, double jump_off,
               BacktestOptions options)
{
	RatePaths paths = paths_from(surfaces, count, jump_off, options);
	ForecastIndicators found = forecast_indicators(&paths, options.forecast, options.simulation);
	const char *name = core_format("%s%s", options.forecast.names ? "group_" : "", options.measure);
	bool has_forecast = false;

	for (int step = 0; step < options.forecast.horizon && paths.steps > 0; step++)
		for (int m = 0, g = 0; m < found.per_step; m++)
		{
			const Measure *measure = &found.measures[step * found.per_step + m];

			if (strcmp(measure->name, name) != 0)
				continue;

			Scratch *scratch = scratch_open();

			has_forecast |= !isnan(measure->estimate.value);
			add_score(&scores[step], measure->estimate,
			          observed_value(&surfaces[g++], forecast_period(paths.data, step), found.end, options));
			scratch_close(scratch);
		}
	return has_forecast;
}

Score *
backtest(const Cells *surfaces, int count, BacktestOptions options, Status *status)
{
	check_indicator_size(options.forecast, count, options.simulation);

	const Lattice *data = common_lattices(surfaces, count, false);
	Score *scores = NEW(Score, options.forecast.horizon);
	double *usual = NEW(double, MOST_DEFAULT_JUMP_OFFS);
	IndexedSurface *indexed = NEW(IndexedSurface, count);

	NameList failed = {0};

	check_path_size(count, data->age_count, options.forecast.horizon);
	for (int g = 0; g < count; g++)
		indexed[g] = indexed_surface(surfaces[g]);
	add_status(status, lattices_status(data, options.forecast.names, count));
	if (options.jump_off_count == 0)
	{
		options.jump_offs = usual;
		for (int t = data->period_count - 1 - JUMP_OFF_GAP;
		     t + 1 >= FEWEST_COMBINED_PERIODS && options.jump_off_count < MOST_DEFAULT_JUMP_OFFS;
		     t -= JUMP_OFF_GAP)
			usual[options.jump_off_count++] = data->periods[t];
	}
	if (options.jump_off_count == 0)
		add_status(status, STATUS(too_few_backtest_periods, FEWEST_COMBINED_PERIODS + JUMP_OFF_GAP));
	for (int j = 0; j < options.jump_off_count; j++)
	{
		Scratch *scratch = scratch_open();
		bool has_forecast =
		    count > 0 && score_jump_off(scores, indexed, count, options.jump_offs[j], options);

		scratch_close(scratch);
		if (!has_forecast)
			name_list_add(&failed, core_format("%g", options.jump_offs[j]));
	}
	if (failed.count > 0)
		add_status(status, STATUS(jump_offs_failed, &failed));
	return scores;
}
