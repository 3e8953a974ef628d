#include "core/forecasts/forecast_indicators.h"

#include "core/base/checks.h"
#include "core/base/limits.h"
#include "core/base/statuses.h"
#include "core/forecasts/forecast.h"
#include "core/indicators/population.h"
#include "core/indicators/standard_bands.h"
#include "core/life_tables/expectancy.h"

/* One model has the first three; groups have the first two, the next three, and then two for each group. */
enum
{
	RATE,
	EXPECTANCY,
	COHORT_EXPECTANCY,
	AID = COHORT_EXPECTANCY,
	GINI,
	PTV,
	OF_GROUPS
};

static const char *const measure_names[] = {"sdr",       "life_expectancy",      "aid", "gini", "ptv",
                                            "group_sdr", "group_life_expectancy"};

typedef struct Outlook
{
	int count, bands, horizon, per_step;
	bool of_groups;
	Forecaster *forecasters;
	Population population;
	double *rates, *sizes; /* group by age; the sizes stay those of the last period */
	int *delays;           /* the steps until a cohort is in the middle of each band */
} Outlook;

static double
expectancy_at(Outlook *o, const double *rates)
{
	set_life_table_rates(&o->population.table, rates);
	return o->population.table.bands[0].expectancy;
}

static void
measure_step(Outlook *o, int step, double *values)
{
	Population *population = &o->population;
	for (int g = 0; g < o->count; g++)
		memcpy(o->rates + (size_t) g * o->bands, o->forecasters[g].rates + (size_t) step * o->bands,
		       o->bands * sizeof(double));
	values[RATE] = total_standardized_rate(population, o->rates, o->sizes);
	values[EXPECTANCY] = total_life_expectancy(population, o->rates, o->sizes);
	if (!o->of_groups)
	{
		for (int x = 0; x < o->bands; x++)
			o->rates[x] = o->forecasters->rates[(step + o->delays[x]) * o->bands + x];
		values[COHORT_EXPECTANCY] = expectancy_at(o, o->rates);
		return;
	}
	values[AID] = population_aid(population, o->rates, o->sizes);
	values[GINI] = population_gini(population, o->rates, o->sizes);
	values[PTV] = isinf(population->table.bands[o->bands - 1].width)
	                  ? population_ptv(population, o->rates, o->sizes)
	                  : NAN;
	for (int g = 0; g < o->count; g++)
	{
		values[OF_GROUPS + g] = population->group_rates[g];
		values[OF_GROUPS + o->count + g] = expectancy_at(o, o->rates + (size_t) g * o->bands);
	}
}

static void
measure_path(void *context, double spread, const gsl_rng *random, double *values)
{
	Outlook *o = context;
	for (int g = 0; g < o->count; g++)
		draw_forecast(&o->forecasters[g], random, g > 0 ? o->forecasters : NULL);
	for (int step = 0; step < o->horizon; step++)
	{
		core_check_cancel();
		measure_step(o, step, values + (size_t) step * o->per_step);
	}
}

/* Sets each group's sizes, and returns the ages with their total. */
static Schedule
last_exposure(Outlook *o, const SurfaceModel *models)
{
	Schedule total = lattice_schedule(&models->data, NEW(double, o->bands), NEW(double, o->bands));
	for (int g = 0; g < o->count; g++)
		for (int x = 0; x < o->bands; x++)
		{
			double exposure = models[g].data.exposure[lattice_size(&models[g].data) - o->bands + x];
			total.exposure[x] += o->sizes[g * o->bands + x] = exposure > 0 ? exposure : 1e-9;
		}
	total = select_ages(&total, ALL_AGES);
	if (total.count > 0 && isnan(last_end(&total)))
		return no_cells(core_format("the last age, %g, may end the data or be an open band; settle it with "
		                            "cut_surface, or give the ages as ranges",
		                            last_age(&total)));
	return total;
}

/* Every row, with no figure yet. */
static ForecastIndicators
missing_indicators(const char *const *groups, int count, int horizon, const char *status)
{
	int per_step = groups ? OF_GROUPS + 2 * count : COHORT_EXPECTANCY + 1;
	check_limit((double) horizon * per_step, MAX_ROWS, "rows in one result");
	ForecastIndicators result = {per_step, NEW(Measure, horizon * per_step), NEW(const char *, per_step),
	                             status};
	for (int i = 0; i < horizon * per_step; i++)
	{
		int m = i % per_step;
		const char *name = measure_names[m < OF_GROUPS ? m : OF_GROUPS + (m - OF_GROUPS) / count];
		result.measures[i] =
		    missing_measure(!groups && m == COHORT_EXPECTANCY ? "cohort_life_expectancy" : name, status);
		if (groups && m >= OF_GROUPS)
			result.groups[m] = groups[(m - OF_GROUPS) % count];
	}
	return result;
}

static void
set_estimates(ForecastIndicators *result, const Measure *found, int horizon, const char *rate_status,
              const Schedule *bands)
{
	const char *life_status = bands->ages[0] > 0 ? starting_age_note(bands->ages[0]) : NULL;
	if (isfinite(last_end(bands)))
		life_status = core_format("the years lived at ages %s", band_text(bands->ages[0], last_end(bands)));
	for (int i = 0; i < horizon * result->per_step; i++)
	{
		Measure *measure = &result->measures[i];
		measure->estimate = found[i].estimate;
		measure->estimate.status = strstr(measure->name, "expectancy") ? life_status : rate_status;
		if (i % result->per_step == PTV)
			measure->estimate.status = isfinite(last_end(bands)) ? "the PTV needs an open last band" : NULL;
	}
}

static const char *
of_group(const char *const *names, int group, const char *status)
{
	return names && status ? core_format("%s: %s", names[group], status) : status;
}

static const char *
missing_ages(const SurfaceModel *model)
{
	NameList ages = {0};
	for (int x = 0; x < model->data.age_count; x++)
		if (isnan(model->terms.by_age[x]))
			name_list_add(&ages, band_text(model->data.ages[x], NAN));
	return ages.count
	           ? core_format("the model has no estimate at age %s; pool or cut such ages with cut_surface",
	                         name_list_text(&ages))
	           : NULL;
}

ForecastIndicators
forecast_indicators(const SurfaceModel *models, const char *const *names, int count, ForecastOptions options,
                    Simulation simulation)
{
	int bands = models->data.age_count, per_step = names ? OF_GROUPS + 2 * count : COHORT_EXPECTANCY + 1;
	const char *status = NULL, *rate_status = NULL;
	if (names && count < 2)
		return missing_indicators(names, count, options.horizon, models->status);
	for (int g = 0; g < count; g++)
		if (models[g].data.period_count == 0)
			return missing_indicators(names, count, options.horizon, of_group(names, g, models[g].status));
	check_limit((double) count * bands * options.horizon, MAX_ROWS, "groups times ages times periods ahead");
	Outlook o = {count,
	             bands,
	             options.horizon,
	             per_step,
	             names != NULL,
	             NEW(Forecaster, count),
	             .rates = NEW(double, count *bands),
	             .sizes = NEW(double, count *bands),
	             .delays = NEW(int, bands)};
	Schedule ages = last_exposure(&o, models);
	double step = period_step(&models->data);
	if (ages.count != bands)
		return missing_indicators(names, count, options.horizon, ages.status);
	for (int x = 0; x < bands && !names; x++)
	{
		double delay =
		    floor((ages.ages[x] - ages.ages[0] +
		           (isfinite(ages.ends[x]) ? fmax(0, ages.ends[x] - ages.ages[x] - step) / 2 : 0)) /
		          step);
		check_limit(delay, MAX_PERIODS, "periods in a cohort's life");
		o.delays[x] = (int) delay;
	}
	for (int g = 0; g < count; g++)
	{
		o.forecasters[g] =
		    new_forecaster(&models[g], options.horizon + o.delays[bands - 1], options.from_observed);
		const char *note = o.forecasters[g].steps > 0 ? missing_ages(&models[g]) : o.forecasters[g].status;
		if (note)
			return missing_indicators(names, count, options.horizon, of_group(names, g, note));
		if (!status)
			status = of_group(names, g, o.forecasters[g].status);
	}
	o.population =
	    new_population(count, bands, weights_by_band(&ages, options.standard, options.per, &rate_status),
	                   &ages, (LifeOptions){options.sex, METHOD_CHIANG, NAN});
	ForecastIndicators result = missing_indicators(names, count, options.horizon, status);
	set_estimates(&result,
	              resample(&(Resampling){options.horizon * per_step, NULL, &o, measure_path}, simulation),
	              options.horizon, rate_status, &ages);
	return result;
}
