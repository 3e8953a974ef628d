#include "core/projections/projected_indicators.h"

#include "core/base/arrays.h"
#include "core/base/statuses.h"
#include "core/indicators/population.h"
#include "core/indicators/standard_bands.h"

/* The standard deviations of a lasting change in the yearly trend of log rates, and of the log of a measure
 * of inequality. */
#define LEVEL_CHANGE 0.008
#define GAP_CHANGE 0.009
#define UNSEEN_YEARS 1
/* About what life expectancy loses as all log rates rise by one. */
#define YEARS_PER_LOG_RATE 10

/* Each group's rate follows these. */
enum
{
	TOTAL_RATE,
	VANGUARD_RATE,
	PAR,
	AID,
	GINI,
	EXPECTANCY,
	PTV,
	GROUP_RATES
};

static const char *const names[] = {"sdr",  "vanguard_sdr",    "par", "aid",
                                    "gini", "life_expectancy", "ptv", "group_sdr"};

struct IndicatorPlan
{
	Projection *projection;
	int *pooled_band; /* for each of the model's bands, or -1 outside the standard */
	Population pooled, whole;
	double *pooled_rates, *pooled_sizes, *sizes_in_range;
};

/* From the exposure of all groups in the last period. */
static LastAge
last_age_in_model(const TrendModel *model)
{
	int bands = model->band_count;
	const double *last = model->exposure + (size_t) (model->period_count - 1) * model->group_count * bands;
	Schedule total = {bands, .ages = model->ages, .ends = model->ends, .deaths = NEW(double, bands),
	                  .exposure = NEW(double, bands)};

	for (int cell = 0; cell < model->group_count * bands; cell++)
		total.exposure[cell % bands] += last[cell];
	return last_age_of(&total);
}

IndicatorPlan *
plan_indicators(Projection *projection, const Standard *given_standard, LifeOptions life, double per)
{
	const TrendModel *model = projection->model;
	Schedule given = {.count = model->band_count,
	                  .ages = model->ages,
	                  .ends = model->ends,
	                  .deaths = filled(model->band_count, 1),
	                  .exposure = filled(model->band_count, 1),
	                  .last_age = last_age_in_model(model)};
	Standard standard = given_standard ? *given_standard : default_standard(model->ages[0]);
	StandardBands in = standard_bands(&given, &standard, per);

	add_status(&projection->status, in.pooled.status);
	if (in.pooled.count == 0)
		return NULL;

	IndicatorPlan *plan = NEW(IndicatorPlan, 1);
	Schedule all =
	    select_ages(&given, (AgeRange){NAN, NAN, isinf(last_end(&in.pooled)) ? last_age(&given) : NAN});

	require_open_band(&all);
	*plan = (IndicatorPlan){
	    projection,
	    in.band_of,
	    new_population(model->group_count, in.pooled.count, in.weights, NULL, DEFAULT_LIFE_OPTIONS),
	    new_population(model->group_count, model->band_count, NULL, all.count ? &all : NULL, life),
	    NEW(double, projection->cells),
	    NEW(double, projection->cells),
	    NEW(double, projection->cells)};
	plan->whole.vanguard = projection->vanguard;
	return plan;
}

static void
pool_cells(IndicatorPlan *plan)
{
	const Projection *p = plan->projection;
	int bands = p->model->band_count;

	memset(plan->pooled_rates, 0, p->cells * sizeof(double));
	memset(plan->pooled_sizes, 0, p->cells * sizeof(double));
	for (int cell = 0; cell < p->cells; cell++)
	{
		int band = plan->pooled_band[cell % bands], pooled = cell / bands * plan->pooled.bands + band;
		/* A group keeps its rate at an age where its share has reached zero. */
		double size = p->sizes[cell] + 1e-100;

		plan->sizes_in_range[cell] = band < 0 ? 0 : p->sizes[cell];
		if (band < 0)
			continue;
		plan->pooled_sizes[pooled] += size;
		plan->pooled_rates[pooled] +=
		    (p->rates[cell] - plan->pooled_rates[pooled]) * (size / plan->pooled_sizes[pooled]);
	}
}

static void
measure(IndicatorPlan *plan, double period, int scatter, double *values)
{
	Projection *p = plan->projection;
	bool has_table = plan->whole.table.count > 0;

	project(p, period, scatter);
	pool_cells(plan);
	values[TOTAL_RATE] = total_standardized_rate(&plan->pooled, plan->pooled_rates, plan->pooled_sizes);
	values[AID] = population_aid(&plan->pooled, plan->pooled_rates, plan->pooled_sizes);
	values[GINI] = population_gini(&plan->pooled, plan->pooled_rates, plan->pooled_sizes);
	memcpy(values + GROUP_RATES, plan->pooled.group_rates, plan->pooled.groups * sizeof(double));
	values[VANGUARD_RATE] = values[GROUP_RATES + p->vanguard];
	values[PAR] = population_par(&plan->whole, p->rates, plan->sizes_in_range);
	values[EXPECTANCY] = has_table ? total_life_expectancy(&plan->whole, p->rates, p->sizes) : NAN;
	values[PTV] = has_table ? population_ptv(&plan->whole, p->rates, p->sizes) : NAN;
}

/*
 * The standard error from a lasting change of trend, so many years after the last period. Such a change may
 * have begun before it, and the lines would not yet show it.
 */
static double
lasting_error(IndicatorPlan *plan, int which, double value, double years)
{
	Scenario scenario = plan->projection->options.scenario;
	bool gaps_go_on = scenario == CONTINUED || scenario == FROZEN_COMPOSITION;
	double time = years > 0 ? years + UNSEEN_YEARS : 0, of_level = LEVEL_CHANGE * time,
	       of_gaps = gaps_go_on * GAP_CHANGE * time;

	if (which == EXPECTANCY)
		return of_level * fmin(YEARS_PER_LOG_RATE, value / 2);
	if (which == AID)
		return fabs(value) * hypot(of_level, of_gaps);
	return fabs(value) * (which >= PAR && which < GROUP_RATES ? of_gaps : of_level);
}

static Estimate
with_limits(int which, double value, double se, double deviate)
{
	if (which >= PAR && which < GROUP_RATES)
	{
		double most = which == AID || which == EXPECTANCY ? INFINITY : 1;

		return (Estimate){value, clamp(value - deviate * se, which == PAR ? -INFINITY : 0, value),
		                  clamp(value + deviate * se, value, most), se, NULL};
	}
	return (Estimate){value, value * exp(-deviate * se / value), value * exp(deviate * se / value), se, NULL};
}

Indicator *
missing_indicators(const TrendModel *model, Status status, int *count)
{
	Indicator *indicators = NEW(Indicator, GROUP_RATES + model->group_count + 1);

	*count = GROUP_RATES + (model->group_count > 0 ? model->group_count : 1);
	for (int m = 0; m < *count; m++)
		indicators[m] = (Indicator){names[m < GROUP_RATES ? m : GROUP_RATES], NULL, no_estimate(status)};
	indicators[VANGUARD_RATE].group = model->vanguard;
	for (int g = 0; g < model->group_count; g++)
		indicators[GROUP_RATES + g].group = model->groups[g];
	return indicators;
}

/*
 * Each period's distance from the lines, in all cells at once, moves an indicator by a residual of its own.
 * Those give the usual prediction intervals of a regression, and keep the correlation between ages and
 * groups.
 */
Indicator *
project_indicators(IndicatorPlan *plan, double period, double level, int *count)
{
	const TrendModel *model = plan->projection->model;
	int all = GROUP_RATES + model->group_count, periods = model->period_count;
	double *values = NEW(double, all), *moved = NEW(double, all), *squares = NEW(double, all);
	PeriodLine time = fit_line_through(model, model->periods, 1, 0);
	double inflation =
	    periods > 2 ? (1 + 1.0 / periods + square(period - time.centre) / time.spread) / (periods - 2) : NAN;
	double deviate = periods > 2 ? student_deviate(level, periods - 2) : NAN;
	Indicator *indicators = missing_indicators(model, NULL, count);

	measure(plan, period, -1, values);
	for (int t = 0; t < periods; t++)
	{
		measure(plan, period, t, moved);
		for (int m = 0; m < all; m++)
			squares[m] += square(moved[m] - values[m]);
	}
	for (int m = 0; m < all; m++)
	{
		double lasting = lasting_error(plan, m, values[m], period - model->periods[periods - 1]);
		double se = hypot(sqrt(squares[m] * inflation), lasting * normal_deviate(level) / deviate);
		Estimate estimate = with_limits(m, values[m], se, deviate);

		if ((m == EXPECTANCY || m == PTV) && plan->whole.table.count == 0)
			estimate.status = STATUS(needs_open_band, "this");
		else if (isnan(values[m]))
			estimate.status = STATUS(rate_without_trend);
		else if (periods == 2)
			estimate.status = STATUS(limits_need_three_periods);
		add_status(&estimate.status, plan->projection->status);
		indicators[m].estimate = estimate;
	}
	return indicators;
}
