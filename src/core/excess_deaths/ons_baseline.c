#include "core/excess_deaths/ons_baseline.h"

#include "core/base/arrays.h"
#include "core/excess_deaths/ons_terms.h"

typedef struct OnsFit
{
	OnsTerms terms;
	double **exposure; /* by stratum and period */
	Baseline *baselines;

	/* Of the window that was fitted last. */
	CountModel model;
	double dispersion;
	double *level_deaths, *level_exposure; /* by column */
	double coarse_deaths[COARSE_AGES];
	bool is_seen[COARSE_AGES][WEEKS_IN_MODEL + 1]; /* by week or month */
} OnsFit;

/* A month's length is left to the terms for the month and its weekdays. */
static double *
ons_exposure(const DeathSeries *series, int stratum)
{
	double *exposure = stratum_exposure(series, stratum);
	bool by_month = !is_weekly(series);

	for (int t = 0; t < series->count && by_month; t++)
		exposure[t] /= series->days[t] >= 28 && series->days[t] <= 31 ? series->days[t] : DAYS_A_YEAR / 12;
	return exposure;
}

static int
gather_window(OnsFit *fit, const bool *is_fitted, Observation **observations)
{
	const Timeline *timeline = fit->terms.timeline;
	const DeathSeries *series = timeline->series;
	int *periods = NEW(int, series->count), period_count = 0, count = 0;

	for (int t = 0; t < series->count; t++)
		if (is_fitted[t])
			periods[period_count++] = t;

	CountRow *rows = NEW(CountRow, (size_t) series->strata * period_count);

	*observations = NEW(Observation, (size_t) series->strata * period_count);
	for (int s = 0; s < series->strata; s++)
	{
		const double *deaths = series->deaths + (size_t) s * series->count, *exposure = fit->exposure[s];
		StratumTerms own = fit->terms.strata[s];

		core_check_cancel();
		for (const int *t = periods; t < periods + period_count && own.coarse >= 0; t++)
		{
			if (!(exposure[*t] > 0) || isnan(deaths[*t]))
				continue;
			rows[count] = ons_row(&fit->terms, s, *t);
			(*observations)[count] = (Observation){&rows[count], deaths[*t], exposure[*t]};
			count++;
			fit->is_seen[own.coarse][timeline->places[*t].number] = true;
			fit->coarse_deaths[own.coarse] += deaths[*t];
			fit->level_deaths[own.level_column] += deaths[*t];
			fit->level_exposure[own.level_column] += exposure[*t];
		}
	}
	return count;
}

/* Each window starts afresh, so that a period's baseline does not depend on where the target begins. */
static void
fit_window(OnsFit *fit, const bool *is_fitted)
{
	int columns = fit->terms.columns;
	double *parameters = NEW(double, columns);
	Observation *observations;

	fit->level_deaths = NEW(double, columns);
	fit->level_exposure = NEW(double, columns);
	memset(fit->coarse_deaths, 0, sizeof fit->coarse_deaths);
	memset(fit->is_seen, 0, sizeof fit->is_seen);

	int count = gather_window(fit, is_fitted, &observations);

	for (int column = 0; column < columns; column++)
		if (fit->level_exposure[column] > 0)
			parameters[column] = log(fmax(fit->level_deaths[column], 1e-9) / fit->level_exposure[column]);
	fit->model = refit_counts(observations, count, columns, fit->terms.first, parameters);
	fit->dispersion = count > fit->model.rank ? fit->model.chi_square / (count - fit->model.rank) : 1;
}

static bool
has_estimates(const OnsFit *fit, int stratum)
{
	StratumTerms own = fit->terms.strata[stratum];

	return own.coarse >= 0 && fit->model.converged && fit->coarse_deaths[own.coarse] > 0 &&
	       fit->level_exposure[own.level_column] > 0;
}

/* Of the periods from `first` up to `end`. A week of the year with no observation has no estimate. */
static void
predict_target(OnsFit *fit, int stratum, int first, int end)
{
	const Timeline *timeline = fit->terms.timeline;
	const double *deaths = timeline->series->deaths + (size_t) stratum * timeline->series->count;
	Baseline *baseline = &fit->baselines[stratum];
	double *of_sum = NEW(double, fit->model.columns), *own = NEW(double, fit->model.columns);
	/* The variances are kept on the scale of the first window's dispersion. */
	double scale = baseline->dispersion > 0 ? fit->dispersion / baseline->dispersion : 1;

	for (int t = first; t < end; t++)
	{
		CountRow row = ons_row(&fit->terms, stratum, t);

		core_check_cancel();
		if (!fit->is_seen[fit->terms.strata[stratum].coarse][timeline->places[t].number] ||
		    isnan(fit->exposure[stratum][t]))
			continue;
		baseline->expected[t] = expected_count(&fit->model, &row, fit->exposure[stratum][t]);
		memset(own, 0, fit->model.columns * sizeof(double));
		add_row_gradient(&row, baseline->expected[t], own);
		baseline->variances[t] = scale * variance_of_sum(&fit->model, own);
		if (!isnan(deaths[t]))
			add_row_gradient(&row, baseline->expected[t], of_sum);
	}
	baseline->variance += scale * variance_of_sum(&fit->model, of_sum);
	baseline->status = NULL;
}

static void
predict_past(OnsFit *fit, int stratum)
{
	const Timeline *timeline = fit->terms.timeline;

	for (int t = 0; t < timeline->series->count; t++)
		if (timeline->is_past[t])
		{
			CountRow row = ons_row(&fit->terms, stratum, t);

			fit->baselines[stratum].expected[t] =
			    expected_count(&fit->model, &row, fit->exposure[stratum][t]);
		}
}

/* Fits one window, for the target's periods from `first` up to `end`. */
static void
add_window(OnsFit *fit, const bool *is_fitted, int first, int end)
{
	const Timeline *timeline = fit->terms.timeline;
	Scratch *window = scratch_open();

	fit_window(fit, is_fitted);
	for (int s = 0; s < timeline->series->strata; s++)
	{
		if (first == timeline->first)
			fit->baselines[s].dispersion = fit->dispersion;
		if (!has_estimates(fit, s))
			continue;

		Scratch *stratum = scratch_open();

		if (first == timeline->first)
			predict_past(fit, s);
		predict_target(fit, s, first, end);
		scratch_close(stratum);
	}
	scratch_close(window);
}

Baseline *
ons_baselines(const Timeline *timeline)
{
	const DeathSeries *series = timeline->series;
	OnsFit fit = {new_ons_terms(timeline), NEW(double *, series->strata), NEW(Baseline, series->strata)};
	bool *is_fitted = NEW(bool, series->count);

	for (int s = 0; s < series->strata; s++)
	{
		core_check_cancel();
		fit.exposure[s] = ons_exposure(series, s);
		fit.baselines[s] = new_baseline(series);
		fit.baselines[s].variance = 0;
		fit.baselines[s].status =
		    fit.terms.strata[s].coarse < 0 ? STATUS(ons_needs_ages) : STATUS(too_few_ons_deaths);
	}
	if (!timeline->is_refitted)
		add_window(&fit, timeline->is_fitted, timeline->first, timeline->end);
	for (int t = timeline->first; t < timeline->end && timeline->is_refitted; t++)
	{
		mark_ons_window(timeline, t, is_fitted);
		add_window(&fit, is_fitted, t, t + 1);
	}
	return fit.baselines;
}
