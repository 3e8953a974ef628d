#include "core/excess_deaths/baseline.h"

#include "core/base/arrays.h"

#define ONS_YEARS 5
#define AVERAGED_YEARS 5
#define FEWEST_YEARS 2
#define SEASON_FIRST_WEEK 40

/* April and May 2020, and November 2020 to February 2021; in weeks, 14 to 22, and 45 to 8. */
static bool
is_pandemic_peak(CalendarPlace place, bool is_week)
{
	if (place.year == 2021)
		return place.number <= (is_week ? 8 : 2);
	return place.year == 2020 && (is_week ? (place.number >= 14 && place.number <= 22) || place.number >= 45
	                                      : place.number == 4 || place.number == 5 || place.number >= 11);
}

/* Spring and autumn, when there is neither influenza nor heat. */
static bool
is_quiet_week(int week)
{
	return (week >= 16 && week <= 25) || (week >= 37 && week <= 44);
}

static DayRange
past_of(const Timeline *timeline)
{
	const DeathSeries *series = timeline->series;
	BaselineOptions options = timeline->options;
	DayRange past = {-INFINITY, options.target.from};

	if (options.method == BASELINE_ONS)
		past = (DayRange){past.to - (ONS_YEARS + 1) * DAYS_A_YEAR - 2, past.to - DAYS_A_YEAR - 2};
	if (options.method == BASELINE_EUROMOMO)
	{
		int t = timeline->end - 1;

		while (t > 0 && timeline->places[t].number != SEASON_FIRST_WEEK)
			t--;
		past.to = series->starts[t];
	}
	/* A sixth year, and more, stands in for periods that are left out. */
	if (options.method == BASELINE_AVERAGE && options.excluded_count == 0)
		past.from = past.to - (AVERAGED_YEARS + 0.1) * DAYS_A_YEAR;
	return (DayRange){isnan(options.past.from) ? past.from : options.past.from,
	                  isnan(options.past.to) ? past.to : options.past.to};
}

static bool
is_excluded(const Timeline *timeline, int t)
{
	const DeathSeries *series = timeline->series;
	const DayRange *ranges = timeline->options.excluded;

	for (int i = 0; i < timeline->options.excluded_count; i++)
		if (series->starts[t] < ranges[i].to && series->starts[t] + series->days[t] > ranges[i].from)
			return true;
	return false;
}

Timeline
new_timeline(const DeathSeries *series, BaselineOptions options)
{
	Timeline timeline = {series,
	                     options,
	                     count_below(options.target.from, series->starts, series->count),
	                     count_below(options.target.to, series->starts, series->count),
	                     NEW(bool, series->count),
	                     NEW(bool, series->count),
	                     NEW(CalendarPlace, series->count)};
	bool by_week = is_weekly(series);
	double past_days = 0;

	for (int t = 0; t < series->count && options.method != BASELINE_HARMONIC; t++)
	{
		timeline.places[t] = (by_week ? week_of : calendar_month)(middle_day(series, t));
		timeline.places[t].number -= timeline.places[t].number == 53;
	}
	if (timeline.first == timeline.end)
	{
		timeline.status = series->count > 0 ? STATUS(no_period_in_range) : STATUS(no_data);
		return timeline;
	}

	DayRange past = past_of(&timeline);

	for (int t = 0; t < series->count; t++)
	{
		core_check_cancel();
		timeline.is_past[t] =
		    series->starts[t] >= past.from && series->starts[t] < past.to && !is_excluded(&timeline, t) &&
		    !(options.method == BASELINE_ONS && is_pandemic_peak(timeline.places[t], by_week));
		timeline.is_fitted[t] = timeline.is_past[t] && (options.method != BASELINE_EUROMOMO ||
		                                                is_quiet_week(timeline.places[t].number));
		past_days += timeline.is_past[t] * series->days[t];
	}
	if (past_days < FEWEST_YEARS * DAYS_A_YEAR - 10)
		timeline.status = STATUS(too_few_baseline_years, FEWEST_YEARS, past_days / DAYS_A_YEAR);
	if (options.method == BASELINE_EUROMOMO && !by_week)
		timeline.status = STATUS(euromomo_needs_weeks);
	return timeline;
}

double *
stratum_exposure(const DeathSeries *series, int stratum)
{
	const double *population = series->population + (size_t) stratum * series->count;
	double *exposure = NEW(double, series->count);
	bool has_population = false;

	for (int t = 0; t < series->count; t++)
		has_population |= !isnan(population[t]);
	for (int t = 0; t < series->count; t++)
		exposure[t] = (has_population ? population[t] : 1) * series->days[t];
	return exposure;
}

Baseline
new_baseline(const DeathSeries *series)
{
	return (Baseline){filled(series->count, NAN), filled(series->count, NAN), NAN, NAN, NULL};
}

void
predict_baseline(Baseline *baseline, const Timeline *timeline, int stratum, const CountModel *model,
                 const CountRow *rows, const double *exposure)
{
	const double *deaths = timeline->series->deaths + (size_t) stratum * timeline->series->count;
	double *of_sum = NEW(double, model->columns), *own = NEW(double, model->columns);

	for (int t = 0; t < timeline->series->count; t++)
	{
		bool is_target = t >= timeline->first && t < timeline->end;

		if (is_target || timeline->is_past[t])
			baseline->expected[t] = expected_count(model, &rows[t], exposure[t]);
		if (!is_target || isnan(baseline->expected[t]))
			continue;
		memset(own, 0, model->columns * sizeof(double));
		add_row_gradient(&rows[t], baseline->expected[t], own);
		baseline->variances[t] = variance_of_sum(model, own);
		if (!isnan(deaths[t]))
			add_row_gradient(&rows[t], baseline->expected[t], of_sum);
	}
	baseline->variance = variance_of_sum(model, of_sum);
}
