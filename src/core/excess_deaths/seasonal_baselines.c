#include "core/excess_deaths/seasonal_baselines.h"

#include "core/base/arrays.h"

#define EUROMOMO_YEAR (52.18 * 7)
/* With fewer deaths in the baseline, a trend and a season would be noise. */
#define DEATHS_FOR_TREND 12
#define YEARS_IN_AVERAGE 5

CountRow *
harmonic_rows(const Timeline *timeline, int columns)
{
	const DeathSeries *series = timeline->series;
	CountRow *rows = NEW(CountRow, series->count);
	double year = timeline->options.method == BASELINE_EUROMOMO ? EUROMOMO_YEAR : DAYS_A_YEAR;

	for (int t = 0; t < series->count; t++)
	{
		double years = (middle_day(series, t) - series->starts[timeline->first]) / year;
		double sine = columns > 2 ? sin(2 * M_PI * years) : 0,
		       cosine = columns > 2 ? cos(2 * M_PI * years) : 0;

		rows[t] = (CountRow){
		    columns, {0, 1, 2, 3, 4, 5}, {1, years, sine, cosine, 2 * sine * cosine, 1 - 2 * square(sine)}};
	}
	return rows;
}

static void
fit_stratum(Baseline *baseline, const Timeline *timeline, int stratum, CountRow *const *rows_by_columns)
{
	const DeathSeries *series = timeline->series;
	const double *deaths = series->deaths + (size_t) stratum * series->count;
	bool is_euromomo = timeline->options.method == BASELINE_EUROMOMO;
	const double *exposure = is_euromomo ? series->days : stratum_exposure(series, stratum);
	Observation *observations = NEW(Observation, series->count);
	int count = 0,
	    columns = is_euromomo ? 4 - 2 * timeline->options.traits[stratum].is_child : MOST_ROW_ENTRIES;
	double total = 0;

	for (int t = 0; t < series->count; t++)
		total += timeline->is_fitted[t] && exposure[t] > 0 && deaths[t] > 0 ? deaths[t] : 0;
	if (total < DEATHS_FOR_TREND)
	{
		columns = 1;
		baseline->status = STATUS(flat_baseline);
	}
	for (int t = 0; t < series->count; t++)
		if (timeline->is_fitted[t] && exposure[t] > 0 && !isnan(deaths[t]))
			observations[count++] = (Observation){&rows_by_columns[columns][t], deaths[t], exposure[t]};
	if (count < 2 * MOST_ROW_ENTRIES)
	{
		baseline->status = STATUS(too_few_baseline_periods);
		return;
	}

	/* With no deaths at all, a trace of one keeps the level finite. */
	observations[0].deaths += total == 0 ? 1e-9 : 0;

	CountModel model = fit_counts(observations, count, columns);

	baseline->dispersion = total > 0 ? model.chi_square / (count - model.rank) : 1;
	if (model.converged)
		predict_baseline(baseline, timeline, stratum, &model, rows_by_columns[columns], exposure);
	else
		baseline->status = STATUS(baseline_not_converged);
	for (int t = 0; t < series->count && total == 0; t++)
		baseline->expected[t] *= 0;
}

Baseline *
harmonic_baselines(const Timeline *timeline)
{
	Baseline *baselines = NEW(Baseline, timeline->series->strata);
	CountRow *rows_by_columns[MOST_ROW_ENTRIES + 1] = {[1] = harmonic_rows(timeline, 1)};

	for (int columns = 2; columns <= MOST_ROW_ENTRIES; columns += 2)
		if ((columns == MOST_ROW_ENTRIES) != (timeline->options.method == BASELINE_EUROMOMO))
			rows_by_columns[columns] = harmonic_rows(timeline, columns);
	for (int s = 0; s < timeline->series->strata; s++)
	{
		baselines[s] = new_baseline(timeline->series);

		/* These statuses have no arguments, so nothing outlives the scratch. */
		Scratch *scratch = scratch_open();

		fit_stratum(&baselines[s], timeline, s, rows_by_columns);
		scratch_close(scratch);
	}
	return baselines;
}

/* By the number of the week or month. */
#define PLACES 53

static void
average_stratum(Baseline *baseline, const Timeline *timeline, int stratum)
{
	const DeathSeries *series = timeline->series;
	const double *deaths = series->deaths + (size_t) stratum * series->count;
	double sums[PLACES] = {0}, days[PLACES] = {0}, of_target[PLACES] = {0}, chi_square = 0, freedom = 0;
	int years[PLACES] = {0}, last_years[PLACES] = {0};

	for (int t = series->count - 1; t >= 0; t--)
	{
		CalendarPlace place = timeline->places[t];

		if (!timeline->is_past[t] || isnan(deaths[t]) ||
		    (years[place.number] == YEARS_IN_AVERAGE && last_years[place.number] != place.year))
			continue;
		years[place.number] += last_years[place.number] != place.year;
		last_years[place.number] = place.year;
		sums[place.number] += deaths[t];
		days[place.number] += series->days[t];
	}
	for (int t = 0; t < series->count; t++)
	{
		int number = timeline->places[t].number;
		bool is_target = t >= timeline->first && t < timeline->end,
		     is_used = timeline->is_past[t] && timeline->places[t].year >= last_years[number];

		if (!(is_target || is_used) || years[number] == 0)
			continue;
		baseline->expected[t] = sums[number] * series->days[t] / days[number];
		baseline->variances[t] = sums[number] * square(series->days[t] / days[number]);
		of_target[number] += is_target && !isnan(deaths[t]) ? series->days[t] / days[number] : 0;
		if (is_target || isnan(deaths[t]) || sums[number] == 0)
			continue;
		chi_square += square(deaths[t] - baseline->expected[t]) / baseline->expected[t];
		freedom += 1 - 1.0 / years[number];
	}
	baseline->variance = 0;
	for (int number = 0; number < PLACES; number++)
	{
		baseline->variance += sums[number] * square(of_target[number]);
		if (of_target[number] > 0 && years[number] < YEARS_IN_AVERAGE)
			baseline->status = STATUS(short_average);
	}
	baseline->dispersion = freedom > 0 ? chi_square / freedom : 1;
}

Baseline *
averaged_baselines(const Timeline *timeline)
{
	Baseline *baselines = NEW(Baseline, timeline->series->strata);

	for (int s = 0; s < timeline->series->strata; s++)
	{
		core_check_cancel();
		baselines[s] = new_baseline(timeline->series);
		average_stratum(&baselines[s], timeline, s);
	}
	return baselines;
}
