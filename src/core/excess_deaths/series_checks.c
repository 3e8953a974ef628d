#include "core/excess_deaths/series_checks.h"

#include <gsl/gsl_statistics_double.h>

#include "core/base/likelihood.h"
#include "core/excess_deaths/seasonal_baselines.h"

/* Our own rules, which doc/excess_deaths.md tries on real series. */

/* Influenza can lift a week by half, and a month by less. */
#define ORDINARY_WEEK 0.6
#define ORDINARY_MONTH 0.25
#define SHORT_SHOCK_Z 5
/* A long shock holds this share of a year's deaths, or of its own span's if that is longer. */
#define LONG_SHOCK_SHARE 0.085
#define LONG_SHOCK_Z 4.6
#define LONGEST_SHOCK_DAYS (2.6 * DAYS_A_YEAR)

/* The last period looks incomplete below these shares of its baseline, of the last but one, or of a recent
 * peak. */
#define INCOMPLETE_SHARE 0.9
#define SHARE_OF_PERIOD_BEFORE 0.82
#define SHARE_OF_PEAK 0.72
#define INCOMPLETE_Z 3
#define MOST_INCOMPLETE 4
#define SETTLED_PERIODS 12
/* The periods before it are incomplete too, as long as each is below this share of the one before. */
#define STILL_FALLING 0.96

/* Steps in the population of all strata, and of one, where large cohorts come and go. */
#define TOTAL_STEP 0.025
#define STRATUM_STEP 0.08

/* All strata together, with a trend and two harmonics. A stratum's exposure is weighted by its death rate. */
typedef struct Total
{
	const Timeline *timeline;
	bool *is_used; /* by any baseline of the target */
	double *deaths, *weighted_exposure, *expected;
	double *population; /* weighted alike; missing where that of some stratum is */
	CountRow *rows;
	CountModel model;
	double dispersion; /* from one period to the next, so that a long shock does not raise it */
} Total;

static bool *
used_periods(const Timeline *timeline)
{
	int count = timeline->series->count;
	bool *is_used = NEW(bool, count), *in_window = NEW(bool, count);

	memcpy(is_used, timeline->is_fitted, count * sizeof(bool));
	for (int period = timeline->first; period < timeline->end && timeline->is_refitted; period++)
	{
		core_check_cancel();
		mark_ons_window(timeline, period, in_window);
		for (int t = 0; t < period; t++)
			is_used[t] |= in_window[t];
	}
	return is_used;
}

static void
add_stratum(Total *total, int stratum)
{
	const DeathSeries *series = total->timeline->series;
	const double *deaths = series->deaths + (size_t) stratum * series->count,
	             *exposure = stratum_exposure(series, stratum);
	double all_deaths = 0, all_exposure = 0;

	for (int t = 0; t < series->count; t++)
		if (total->is_used[t] && exposure[t] > 0 && !isnan(deaths[t]))
		{
			all_deaths += deaths[t];
			all_exposure += exposure[t];
		}

	double rate = all_deaths / all_exposure;

	for (int t = 0; t < series->count && all_deaths > 0; t++)
	{
		total->population[t] += rate * exposure[t];
		if (!(exposure[t] > 0) || isnan(deaths[t]))
			continue;
		total->deaths[t] += deaths[t];
		total->weighted_exposure[t] += rate * exposure[t];
	}
}

static double
short_term_dispersion(const Total *total)
{
	double squares = 0, pairs = 0;

	for (int t = 1; t < total->timeline->series->count; t++)
		if (total->is_used[t] && total->is_used[t - 1])
		{
			squares += square(total->deaths[t] - total->expected[t] - total->deaths[t - 1] +
			                  total->expected[t - 1]) /
			           (total->expected[t] + total->expected[t - 1]);
			pairs++;
		}
	return pairs > 0 ? fmax(1, squares / pairs) : 1;
}

/* Its model has not converged if there are too few deaths to check anything. */
static Total
new_total(const Timeline *timeline)
{
	const DeathSeries *series = timeline->series;
	int count = series->count, used = 0,
	    columns = timeline->options.method == BASELINE_EUROMOMO ? 4 : MOST_ROW_ENTRIES;
	Total total = {timeline,
	               used_periods(timeline),
	               NEW(double, count),
	               NEW(double, count),
	               NEW(double, count),
	               NEW(double, count),
	               harmonic_rows(timeline, columns)};
	Observation *observations = NEW(Observation, count);
	double deaths = 0;

	for (int s = 0; s < series->strata; s++)
	{
		Scratch *scratch = scratch_open();

		add_stratum(&total, s);
		scratch_close(scratch);
	}
	for (int t = 0; t < count; t++)
	{
		total.population[t] /= series->days[t];
		total.is_used[t] &= total.weighted_exposure[t] > 0;
		if (!total.is_used[t])
			continue;
		observations[used++] = (Observation){&total.rows[t], total.deaths[t], total.weighted_exposure[t]};
		deaths += total.deaths[t];
	}
	if (fmin(used, deaths) < 2 * MOST_ROW_ENTRIES)
		return total;
	total.model = fit_counts(observations, used, columns);
	for (int t = 0; t < count; t++)
		total.expected[t] = expected_count(&total.model, &total.rows[t], total.weighted_exposure[t]);
	total.dispersion = short_term_dispersion(&total);
	return total;
}

static Status
short_shock(const Total *total)
{
	const DeathSeries *series = total->timeline->series;
	double ordinary = is_weekly(series) ? ORDINARY_WEEK : ORDINARY_MONTH;

	for (int t = 0; t < series->count; t++)
		if (total->is_used[t] && total->deaths[t] > (1 + ordinary) * total->expected[t] &&
		    deviance_residual(total->deaths[t], total->expected[t]) > SHORT_SHOCK_Z)
			return STATUS(shock_in_baseline, day_text(series->starts[t]));
	return NULL;
}

/* A run of periods, and the sums that a score test of a term for it needs. */
typedef struct Run
{
	int first, end;
	double days, deaths, expected, gradient[MOST_ROW_ENTRIES];
	double shift, z;
} Run;

/* The trend has absorbed a part of any shift, which the information allows for. The deviance corrects small
 * counts. */
static void
test_run(const Total *total, Run *run)
{
	double gradient[MOST_ROW_ENTRIES];

	memcpy(gradient, run->gradient, sizeof gradient);

	double information = run->expected - variance_of_sum(&total->model, gradient);

	run->shift = information > 0.02 * run->expected ? (run->deaths - run->expected) / information : 0;
	run->z = 0;
	if (fabs(run->shift) * fmin(1, run->days / DAYS_A_YEAR) > LONG_SHOCK_SHARE)
		run->z = fabs(deviance_residual(run->deaths, run->expected)) *
		         sqrt(run->expected / information / total->dispersion);
}

static Status
long_shock(const Total *total)
{
	const DeathSeries *series = total->timeline->series;
	Run worst = {.z = LONG_SHOCK_Z};
	double last_start = -INFINITY;

	for (int first = 0; first < series->count; first++)
	{
		Run run = {first, first};

		/* Starts that are a fortnight apart are close enough. */
		if (!total->is_used[first] || series->starts[first] < last_start + 14)
			continue;
		core_check_cancel();
		last_start = series->starts[first];
		while (run.end < series->count && series->starts[run.end] < last_start + LONGEST_SHOCK_DAYS)
		{
			int t = run.end++;

			if (!total->is_used[t])
				continue;
			run.days += series->days[t];
			run.deaths += total->deaths[t];
			run.expected += total->expected[t];
			add_row_gradient(&total->rows[t], total->expected[t], run.gradient);
			test_run(total, &run);
			if (run.z > worst.z)
				worst = run;
		}
	}
	if (worst.end == 0)
		return NULL;
	return STATUS(long_shock_in_baseline, day_text(series->starts[worst.first]),
	              day_text(series->starts[worst.end - 1] + series->days[worst.end - 1]),
	              100 * fabs(worst.shift), worst.shift > 0 ? "above" : "below");
}

/* Whether a period's deaths are surely below this share of what the ratio of the earlier ones to the baseline
 * gives. */
static bool
falls_below(const Total *total, int t, int earlier, int count, double share)
{
	if (earlier < 0)
		return false;

	double expected = sum_of(total->expected + earlier, count);
	double due = total->expected[t] * sum_of(total->deaths + earlier, count) / expected;
	double dispersion = total->dispersion * (1 + total->expected[t] / expected);

	return total->deaths[t] < share * due &&
	       deviance_residual(total->deaths[t], due) < -INCOMPLETE_Z * sqrt(dispersion);
}

/* Below the baseline, and below the time before, lest a baseline that is too high be taken for late
 * registration. */
static bool
is_low(const Total *total, int t)
{
	int settled = total->timeline->series->count - MOST_INCOMPLETE - SETTLED_PERIODS;

	return total->deaths[t] < INCOMPLETE_SHARE * total->expected[t] &&
	       falls_below(total, t, settled, SETTLED_PERIODS, INCOMPLETE_SHARE);
}

/* In a wave of deaths, incomplete periods may still be above the baseline. Returns the count if none is. */
static int
first_incomplete(const Total *total)
{
	int last = total->timeline->series->count - 1, first = last;
	bool has_dropped = is_low(total, last);

	for (int back = 1; back < MOST_INCOMPLETE; back++)
		has_dropped |=
		    falls_below(total, last, last - back, 1, back == 1 ? SHARE_OF_PERIOD_BEFORE : SHARE_OF_PEAK);
	if (!has_dropped)
		return last + 1;
	while (first > 1 && last - first + 1 < MOST_INCOMPLETE &&
	       (falls_below(total, first - 1, first - 2, 1, STILL_FALLING) || is_low(total, first - 1)))
		first--;
	return first;
}

/* Where an area was enlarged, or a large cohort came of age, the deaths move with the population. */
static bool
deaths_follow(const DeathSeries *series, const double *deaths, int step, double change)
{
	double sums[2] = {0}, days[2] = {0};

	for (int t = 0; t < series->count; t++)
		if (fabs(middle_day(series, t) - series->starts[step]) < DAYS_A_YEAR && !isnan(deaths[t]))
		{
			sums[t >= step] += deaths[t];
			days[t >= step] += series->days[t];
		}
	return (sums[1] / days[1] / (sums[0] / days[0]) - 1) / change > 0.5;
}

/* The median of the relative changes that are not zero. With fewer than three, none of them is usual. */
static double
usual_change(const double *population, int first, int end)
{
	double *changes = NEW(double, end - first);
	int count = 0;

	for (int t = first + 1; t < end; t++)
		if (population[t - 1] > 0 && fabs(population[t] - population[t - 1]) > 1e-9 * population[t - 1])
			changes[count++] = population[t] / population[t - 1] - 1;
	return count >= 3 ? gsl_stats_median(changes, 1, count) : 0;
}

/* Figures that change once a year have steps of their own, so a step must stand out from the usual change. */
static Status
population_step(const Total *total, const double *population, const double *deaths, int first, double least)
{
	const DeathSeries *series = total->timeline->series;
	double usual = NAN;

	for (int t = first + 1; t < total->timeline->end; t++)
	{
		if (!(fabs(population[t] - population[t - 1]) > least / 2 * population[t - 1] &&
		      population[t - 1] > 0) ||
		    series->starts[t] > series->starts[t - 1] + DAYS_A_YEAR)
			continue;
		if (isnan(usual))
			usual = usual_change(population, first, total->timeline->end);

		double change = population[t] / population[t - 1] - 1;

		if (fabs(change - usual) > least &&
		    !(fabs(change) > STRATUM_STEP && deaths_follow(series, deaths, t, change)))
			return STATUS(population_step, change > 0 ? "rises" : "falls", 100 * fabs(change),
			              day_text(series->starts[t]));
	}
	return NULL;
}

static void
add_population_steps(const Total *total, SeriesDoubts *doubts)
{
	const DeathSeries *series = total->timeline->series;
	int first = 0;

	while (!total->is_used[first])
		first++;

	Status of_all = population_step(total, total->population, total->deaths, first, TOTAL_STEP);

	add_status(&doubts->of_baseline, of_all);
	for (int s = 0; s < series->strata && !of_all; s++)
	{
		size_t offset = (size_t) s * series->count;

		core_check_cancel();
		doubts->of_strata[s] =
		    population_step(total, series->population + offset, series->deaths + offset, first, STRATUM_STEP);
	}
}

SeriesDoubts
check_series_against_baseline(const Timeline *timeline)
{
	const DeathSeries *series = timeline->series;
	SeriesDoubts doubts = {NULL, NEW(Status, series->strata), NULL, series->count};
	Total total = timeline->status ? (Total){0} : new_total(timeline);

	if (!total.model.converged)
		return doubts;
	if (timeline->options.method == BASELINE_HARMONIC || timeline->options.method == BASELINE_ONS)
		add_population_steps(&total, &doubts);

	Status shock = long_shock(&total);

	add_status(&doubts.of_baseline, shock ? shock : short_shock(&total));
	doubts.first_incomplete = first_incomplete(&total);
	if (doubts.first_incomplete >= timeline->end)
		return doubts;

	const char *day = day_text(series->starts[doubts.first_incomplete]);

	doubts.of_last_periods = doubts.first_incomplete == series->count - 1 ? STATUS(incomplete_period, day)
	                                                                      : STATUS(incomplete_periods, day);
	return doubts;
}
