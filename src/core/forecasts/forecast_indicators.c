#include "core/forecasts/forecast_indicators.h"

#include "core/base/checks.h"
#include "core/base/limits.h"
#include "core/indicators/population.h"
#include "core/indicators/standard_bands.h"
#include "core/life_tables/expectancy.h"
#include "core/base/arrays.h"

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

typedef struct IndicatorPaths
{
	int count, bands, horizon, per_step;
	bool of_groups;
	RatePaths *paths;
	Population population;
	double *rates, *sizes; /* group by age; the sizes stay those of the last period */
	int *delays;           /* the steps until a cohort is in the middle of each band; NULL for no cohorts */
} IndicatorPaths;

static double
expectancy_at(IndicatorPaths *o, const double *rates)
{
	set_life_table_rates(&o->population.table, rates);
	return o->population.table.bands[0].expectancy;
}

static void
measure_step(IndicatorPaths *o, int step, double *values)
{
	Population *population = &o->population;
	for (int g = 0; g < o->count; g++)
		memcpy(o->rates + (size_t) g * o->bands, o->paths->rates[g] + (size_t) step * o->bands,
		       o->bands * sizeof(double));
	values[RATE] = total_standardized_rate(population, o->rates, o->sizes);
	values[EXPECTANCY] = total_life_expectancy(population, o->rates, o->sizes);
	if (o->delays)
	{
		for (int x = 0; x < o->bands; x++)
			o->rates[x] = o->paths->rates[0][(step + o->delays[x]) * o->bands + x];
		values[COHORT_EXPECTANCY] = expectancy_at(o, o->rates);
	}
	if (!o->of_groups)
		return;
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
	IndicatorPaths *o = context;

	o->paths->draw(o->paths->context, random);
	for (int step = 0; step < o->horizon; step++)
	{
		core_check_cancel();
		measure_step(o, step, values + (size_t) step * o->per_step);
	}
}

/* Sets each group's sizes, and returns the ages with their total. */
static Schedule
last_exposure(IndicatorPaths *o, const Lattice *data)
{
	Schedule total = lattice_schedule(data, NEW(double, o->bands), NEW(double, o->bands));
	for (int g = 0; g < o->count; g++)
		for (int x = 0; x < o->bands; x++)
		{
			double exposure = data[g].exposure[lattice_size(data) - o->bands + x];
			total.exposure[x] += o->sizes[g * o->bands + x] = exposure > 0 ? exposure : 1e-9;
		}
	total = select_ages(&total, ALL_AGES);
	open_if_nobody_is_older(&total);
	if (total.count > 0 && isnan(last_end(&total)))
		return no_cells(STATUS(surface_end_unknown, last_age(&total)));
	return total;
}

static int
indicators_per_step(ForecastOptions options, int groups)
{
	return options.names ? OF_GROUPS + 2 * groups : COHORT_EXPECTANCY + options.with_cohort;
}

void
check_indicator_size(ForecastOptions options, int groups, Simulation simulation)
{
	double rows = (double) options.horizon * indicators_per_step(options, groups);

	check_limit(rows, MAX_ROWS, "rows in one result");
	check_simulation_size(rows, simulation);
}

/* Every row, with no figure yet. */
static ForecastIndicators
missing_indicators(ForecastOptions options, int count, Status status)
{
	const char *const *groups = options.names;
	int per_step = indicators_per_step(options, count), horizon = options.horizon;
	ForecastIndicators result = {per_step, NEW(Measure, horizon * per_step), NEW(const char *, per_step), NAN,
	                             NEW(Status, per_step)};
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
withhold_absurd(Estimate *expectancy, double age)
{
	if (age + expectancy->value > MAX_AGE)
		*expectancy = no_estimate(STATUS(absurd_forecast));
	else if (age + expectancy->upper > MAX_AGE)
		*expectancy = bare_estimate(expectancy->value, STATUS(absurd_limits));
}

static bool
is_expectancy(const Measure *measure)
{
	static const char *const names[] = {"life_expectancy", "cohort_life_expectancy", "group_life_expectancy"};

	return position_of_name(measure->name, names, COUNT_OF(names)) >= 0;
}

/* From birth to old age, the years lived could pass for life expectancy, whose name they have. */
static Status
partial_life_note(const Schedule *bands)
{
	const char *ages = band_text(bands->ages[0], last_end(bands));

	return bands->ages[0] == 0 && last_end(bands) > OPEN_FROM_AGE ? STATUS(not_whole_life, ages)
	                                                              : STATUS(years_lived, ages);
}

static void
set_estimates(ForecastIndicators *result, const Measure *found, int horizon, Status rate_status,
              const Schedule *bands)
{
	Status life_status = bands->ages[0] > 0 ? STATUS(starts_late, bands->ages[0]) : NULL;
	if (isfinite(last_end(bands)))
		life_status = partial_life_note(bands);
	for (int i = 0; i < horizon * result->per_step; i++)
	{
		Measure *measure = &result->measures[i];
		measure->estimate = found[i].estimate;
		measure->estimate.status = is_expectancy(measure) ? life_status : rate_status;
		if (is_expectancy(measure))
			withhold_absurd(&measure->estimate, bands->ages[0]);
		if (i % result->per_step == PTV)
			measure->estimate.status = isfinite(last_end(bands)) ? STATUS(needs_open_band, "the PTV") : NULL;
	}
}

static int
cohort_delay(const Lattice *data, int band)
{
	double step = period_step(data), width = data->ends[band] - data->ages[band];
	double delay =
	    floor((data->ages[band] - data->ages[0] + (isfinite(width) ? fmax(0, width - step) / 2 : 0)) / step);

	check_limit(delay, MAX_PERIODS, "periods in a cohort's life");
	return (int) delay;
}

int
cohort_steps(const Lattice *data)
{
	return data->period_count > 1 ? cohort_delay(data, data->age_count - 1) : 0;
}

static void
set_data_statuses(ForecastIndicators *result, const RatePaths *paths, const char *const *names)
{
	Status of_all = path_status(paths, names, -1);

	for (int m = 0; m < result->per_step; m++)
		result->statuses[m] =
		    result->groups[m] ? path_status(paths, names, (m - OF_GROUPS) % paths->groups) : of_all;
}

ForecastIndicators
forecast_indicators(RatePaths *paths, ForecastOptions options, Simulation simulation)
{
	ForecastIndicators result = missing_indicators(options, paths->groups, paths->status);

	if (paths->steps == 0)
		return result;
	set_data_statuses(&result, paths, options.names);

	int count = paths->groups, bands = paths->data->age_count;
	Status rate_status = NULL;
	IndicatorPaths o = {count,
	                    bands,
	                    options.horizon,
	                    result.per_step,
	                    options.names != NULL,
	                    paths,
	                    .rates = NEW(double, (size_t) count *bands),
	                    .sizes = NEW(double, (size_t) count *bands),
	                    .delays = options.with_cohort ? NEW(int, bands) : NULL};
	Schedule ages = last_exposure(&o, paths->data);

	if (ages.count != bands)
		return missing_indicators(options, count, ages.status);
	result.end = last_end(&ages);
	for (int x = 0; x < bands && o.delays; x++)
		o.delays[x] = cohort_delay(paths->data, x);
	o.population =
	    new_population(count, bands, weights_by_band(&ages, options.standard, options.per, &rate_status),
	                   &ages, options.life);
	set_estimates(
	    &result,
	    resample(&(Resampling){options.horizon * result.per_step, NULL, &o, measure_path}, simulation),
	    options.horizon, rate_status, &ages);
	return result;
}
