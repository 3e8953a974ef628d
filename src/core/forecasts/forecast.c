#include "core/forecasts/forecast.h"

#include <gsl/gsl_fit.h>
#include <gsl/gsl_randist.h>

#include "core/base/limits.h"
#include "core/base/simulation.h"
#include "core/base/statuses.h"
#include "core/surfaces/odd_end.h"

/* An estimate above this is lowered to it, so that the process stays stationary. */
#define LARGEST_PHI 0.98
/* The rate of decline is judged over so many steps, whatever the horizon. */
#define PACE_STEPS 10
/* No population's rate of decline has changed by so much a year, on average over its deaths. */
#define ABSURD_CHANGE_OF_PACE 0.04

/* Fits by least squares, on the pairs of deviations that are one step apart. */
static Ar1
fit_ar1(const double *times, const double *deviations, int count, double step)
{
	double before = 0, product = 0, after = 0;
	int pairs = 0;
	for (int i = 1; i < count; i++)
	{
		if (isnan(deviations[i - 1] + deviations[i]) || times[i] - times[i - 1] > 1.5 * step)
			continue;
		before += square(deviations[i - 1]);
		product += deviations[i - 1] * deviations[i];
		after += square(deviations[i]);
		pairs++;
	}
	double phi = before > 0 ? clamp(product / before, -LARGEST_PHI, LARGEST_PHI) : 0;
	return (Ar1){phi, sqrt(fmax(0, after - 2 * phi * product + square(phi) * before) / fmax(1, pairs - 1))};
}

static double
ar1_step(Ar1 process, double deviation, const gsl_rng *random)
{
	return process.phi * deviation + (random ? process.sigma * random_normal(random) : 0);
}

/* Periods may lie several steps apart, or have no estimate. */
static void
fit_random_walk(Forecaster *f)
{
	const Lattice *data = &f->model->data;
	const double *indices = f->model->terms.indices;
	int periods = data->period_count, first = 0, last = periods - 1;
	Envelope covariance = new_envelope(f->random_walks, NULL);
	while (isnan(indices[first]))
		first++;
	f->span = (data->periods[last] - data->periods[first]) / f->step;
	f->degrees_of_freedom = -1;
	for (int i = 0; i < f->random_walks; i++)
		f->drift[i] = (indices[i * periods + last] - indices[i * periods + first]) / f->span;
	for (int t = first + 1, before = first; t < periods; t++)
	{
		double steps = (data->periods[t] - data->periods[before]) / f->step, shocks[MOST_INDICES];
		if (isnan(indices[t]))
			continue;
		for (int i = 0; i < f->random_walks; i++)
		{
			shocks[i] = (indices[i * periods + t] - indices[i * periods + before] - steps * f->drift[i]) /
			            sqrt(steps);
			for (int j = 0; j <= i; j++)
				envelope_add(&covariance, i, j, shocks[i] * shocks[j]);
		}
		f->degrees_of_freedom++;
		before = t;
	}
	f->shocks = new_envelope(f->random_walks, NULL);
	envelope_factor(&f->shocks, &covariance, NULL, NULL);
}

/* The constraints may leave the cohort terms a trend, which goes on. */
static bool
fit_cohorts(Forecaster *f)
{
	const SurfaceModel *model = f->model;
	const Lattice *data = &model->data;
	double *cohorts = NEW(double, model->cohort_count), *terms = NEW(double, model->cohort_count), intercept,
	       slope, unused[4];
	double oldest = data->periods[data->period_count - 1] - data->ages[data->age_count - 1],
	       length = (data->ages[data->age_count - 1] - data->ages[0]) / f->step;
	int known = 0;
	for (int c = 0; c < model->cohort_count; c++)
		if (!isnan(model->terms.by_cohort[c]))
		{
			cohorts[known] = (model->cohorts[c] - oldest) / f->step;
			terms[known++] = model->terms.by_cohort[c];
		}
	if (known < 4 || !(length <= MAX_BANDS))
		return false;
	gsl_fit_linear(cohorts, 1, terms, 1, known, &intercept, &slope, &unused[0], &unused[1], &unused[2],
	               &unused[3]);
	f->cohort_count = (int) round(length) + 1 + f->steps;
	f->cohort_line = NEW(double, f->cohort_count);
	f->cohort_terms = NEW(double, f->cohort_count);
	for (int c = 0; c < f->cohort_count; c++)
	{
		int place = position_of(c, cohorts, known);
		f->cohort_line[c] = intercept + slope * c;
		f->cohort_terms[c] = place < 0 ? f->cohort_line[c] : terms[place];
		if (place >= 0)
			f->last_known = c;
	}
	for (int c = 0; c < known; c++)
		terms[c] -= intercept + slope * cohorts[c];
	f->cohort_process = fit_ar1(cohorts, terms, known, 1);
	return true;
}

static void
draw_indices(Forecaster *f, const gsl_rng *random, const Forecaster *leader)
{
	int count = f->model->form->indices;
	/* Drawing the shocks' variance and the drift gives the prediction intervals Student's t distribution. */
	double scale = random && f->random_walks ? 1 / sqrt(gsl_ran_chisq(random, f->degrees_of_freedom)) : 0,
	       errors[MOST_INDICES] = {0}, normals[MOST_INDICES] = {0};
	for (int i = 0; random && i < f->random_walks; i++)
		errors[i] = random_normal(random) / sqrt(f->span);
	for (double *now = f->indices + count; now < f->indices + (size_t) (f->steps + 1) * count; now += count)
		for (int i = 0; i < count; i++)
		{
			if (i >= f->random_walks)
				now[i] = ar1_step(f->index_process, now[i - count], random);
			else if (leader)
				now[i] = leader->indices[now + i - f->indices];
			else
			{
				normals[i] = random ? errors[i] + random_normal(random) : 0;
				now[i] =
				    now[i - count] + f->drift[i] + scale * dot(envelope_row(&f->shocks, i), normals, i + 1);
			}
		}
}

static void
set_step_rates(Forecaster *f, int step, double *rates)
{
	const Lattice *data = &f->model->data;
	for (int x = 0; x < data->age_count; x++)
		f->added[x] =
		    f->jumps[x] +
		    (f->cohort_count
		         ? f->cohort_terms[step +
		                           (int) round((data->ages[data->age_count - 1] - data->ages[x]) / f->step)]
		         : 0);
	rates_at(f->model, f->indices + (size_t) step * f->model->form->indices, f->added, rates);
}

void
draw_forecast(Forecaster *f, const gsl_rng *random, const Forecaster *leader)
{
	draw_indices(f, random, leader);
	for (int c = f->last_known + 1; c < f->cohort_count; c++)
		f->cohort_terms[c] =
		    f->cohort_line[c] +
		    ar1_step(f->cohort_process, f->cohort_terms[c - 1] - f->cohort_line[c - 1], random);
	for (int step = 0; step < f->steps; step++)
		set_step_rates(f, step + 1, f->rates + (size_t) step * f->model->data.age_count);
}

/* An age with no deaths in the last period starts from its fitted rate. */
static void
jump_from_observed(Forecaster *f)
{
	const Lattice *data = &f->model->data;
	draw_forecast(f, NULL, NULL);
	set_step_rates(f, 0, f->rates);
	for (int x = 0; x < data->age_count; x++)
	{
		double observed = cell_rate(data, lattice_size(data) - data->age_count + x);
		f->jumps[x] = observed > 0 ? log(observed / f->rates[x]) : 0;
	}
}

/* Period and cohort terms may offset each other in the past, and fail to in the future. */
static bool
keeps_pace(Forecaster *f)
{
	const Lattice *data = &f->model->data;
	const double *fitted = fitted_rates(f->model);
	double past = 0, future = 0, change = 0, deaths = 0;

	draw_forecast(f, NULL, NULL);
	for (int x = 0; x < data->age_count; x++)
	{
		double last = fitted[lattice_size(data) - data->age_count + x],
		       before = log(last / fitted[x]) * f->step /
		                (data->periods[data->period_count - 1] - data->periods[0]),
		       after = log(f->rates[(PACE_STEPS - 1) * data->age_count + x] / last) / PACE_STEPS;
		double weight = last * data->exposure[lattice_size(data) - data->age_count + x];
		if (!isfinite(before + weight))
			continue;
		past += weight * before;
		future += weight * after;
		change += weight * fabs(after - before);
		deaths += weight;
	}
	if (fabs(future - past) > fabs(past) + 0.01 * deaths)
		add_status(&f->status, STATUS(pace_changes, 100 * future / deaths, 100 * past / deaths));
	return change <= ABSURD_CHANGE_OF_PACE * fmax(1, f->step) * deaths;
}

static Forecaster
no_forecaster(Status status)
{
	return (Forecaster){.status = status};
}

Forecaster
new_forecaster(const SurfaceModel *model, int steps, bool from_observed)
{
	const Lattice *data = &model->data;
	int periods = data->period_count;
	if (periods == 0)
		return no_forecaster(model->status);
	if (is_form(model, RELATIONAL))
		return no_forecaster(STATUS(relational_forecast));
	int count = model->form->indices, wanted_steps = steps;
	Status doubts = odd_end_doubt(data);

	add_status(&doubts, model->status);
	steps = steps < PACE_STEPS && model->cohort_count > 0 ? PACE_STEPS : steps;

	Forecaster f = {model,
	                steps,
	                period_step(data),
	                is_form(model, LI_LEE) ? 1 : count,
	                .jumps = NEW(double, data->age_count),
	                .added = NEW(double, data->age_count),
	                .indices = NEW(double, (steps + 1) * count),
	                .rates = NEW(double, steps * data->age_count),
	                .status = doubts};
	for (int i = 0; i < count; i++)
		f.indices[i] = model->terms.indices[(i + 1) * periods - 1];
	if (isnan(sum_of(f.indices, count)))
		return no_forecaster(STATUS(last_period_not_estimated));
	if (f.random_walks > 0)
		fit_random_walk(&f);
	if (periods < 3 || (f.random_walks > 0 && f.degrees_of_freedom < 1))
		return no_forecaster(STATUS(too_few_periods, "a forecast", "three"));
	if (f.random_walks < count)
		f.index_process = fit_ar1(data->periods, model->terms.indices + periods, periods, f.step);
	if (model->cohort_count > 0 && !fit_cohorts(&f))
		return no_forecaster(STATUS(too_few_cohorts));
	if (model->cohort_count > 0 && !keeps_pace(&f))
	{
		Status status = STATUS(terms_drift_apart);

		add_status(&status, f.status);
		return no_forecaster(status);
	}
	f.steps = wanted_steps;
	if (from_observed)
		jump_from_observed(&f);
	return f;
}
