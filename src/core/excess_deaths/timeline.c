#include "core/excess_deaths/timeline.h"

#include "core/base/arrays.h"

/* A straight trend through a longer past misses the recent one, and so invents an excess or a deficit. */
#define HARMONIC_YEARS 5
#define ONS_YEARS 5
#define AVERAGED_YEARS 5
#define FEWEST_YEARS 2
#define EUROMOMO_WEEKS 290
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

/* Spring and autumn, when there is neither influenza nor heat, but not the spring of 2020. */
static bool
is_quiet_week(CalendarPlace week)
{
	return (week.number >= 16 && week.number <= 25 && week.year != 2020) ||
	       (week.number >= 37 && week.number <= 44);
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

/* The first day of the last five years before a day. Earlier periods stand in for those that are left out. */
static double
harmonic_start(const Timeline *timeline, double end)
{
	const DeathSeries *series = timeline->series;
	double days = 0;

	for (int t = count_below(end, series->starts, series->count) - 1; t >= 0; t--)
	{
		core_check_cancel();
		days += is_excluded(timeline, t) ? 0 : series->days[t];
		if (days > HARMONIC_YEARS * DAYS_A_YEAR - series->days[t] / 2)
			return series->starts[t];
	}
	return -INFINITY;
}

/* EuroMOMO looks back from the week that it reports. A target of several years counts as its first. */
static DayRange
euromomo_past(const Timeline *timeline)
{
	const DeathSeries *series = timeline->series;
	int t = timeline->end - 1;
	double first_day = series->starts[timeline->first];
	double reported = fmin(series->starts[t] + series->days[t], first_day + 53 * 7);

	while (t > 0 && timeline->places[t].number != SEASON_FIRST_WEEK)
		t--;

	/* The target is fitted only if the caller asks for a baseline that begins within it. */
	bool fits_target = timeline->options.past.from >= timeline->options.target.from;

	return (DayRange){reported - 7 * EUROMOMO_WEEKS,
	                  fits_target ? series->starts[t] : fmin(series->starts[t], first_day)};
}

static DayRange
past_of(const Timeline *timeline)
{
	BaselineOptions options = timeline->options;
	DayRange past = {-INFINITY, options.target.from};

	if (options.method == BASELINE_HARMONIC)
		past.from = harmonic_start(timeline, isnan(options.past.to) ? past.to : options.past.to);
	if (options.method == BASELINE_ONS)
		past = (DayRange){past.to - (ONS_YEARS + 1) * DAYS_A_YEAR - 2, past.to - DAYS_A_YEAR - 2};
	if (options.method == BASELINE_EUROMOMO)
		past = euromomo_past(timeline);
	/* A sixth year, and more, stands in for periods that are left out. */
	if (options.method == BASELINE_AVERAGE && options.excluded_count == 0)
		past.from = past.to - (AVERAGED_YEARS + 0.1) * DAYS_A_YEAR;
	return (DayRange){isnan(options.past.from) ? past.from : options.past.from,
	                  isnan(options.past.to) ? past.to : options.past.to};
}

/* Orders weeks or months. Week 53 comes after week 52. */
static int
calendar_rank(CalendarPlace place, int years_back)
{
	return 100 * (place.year - years_back) + place.number;
}

/* Five years that end with the same week or month a year before. After week 52 they begin with week 1. */
void
mark_ons_window(const Timeline *timeline, int period, bool *is_fitted)
{
	const DeathSeries *series = timeline->series;
	bool by_week = is_weekly(series);
	CalendarPlace own = timeline->places[period];
	int last = calendar_rank(own, 1), before_first = calendar_rank(own, ONS_YEARS + 1) + (own.number == 52);

	memset(is_fitted, 0, series->count * sizeof(bool));
	for (int t = period; t >= 0 && timeline->places[t].year >= own.year - ONS_YEARS - 1; t--)
	{
		int rank = calendar_rank(by_week ? week_of(middle_day(series, t)) : timeline->places[t], 0);

		is_fitted[t] = rank > before_first && rank <= last && !is_excluded(timeline, t) &&
		               !is_pandemic_peak(timeline->places[t], by_week);
	}
}

static void
mark_past(Timeline *timeline)
{
	const DeathSeries *series = timeline->series;
	DayRange past = past_of(timeline);
	bool by_week = is_weekly(series), is_ons = timeline->options.method == BASELINE_ONS;

	for (int t = 0; t < series->count; t++)
	{
		core_check_cancel();
		timeline->is_past[t] = series->starts[t] >= past.from && series->starts[t] < past.to &&
		                       !is_excluded(timeline, t) &&
		                       !(is_ons && is_pandemic_peak(timeline->places[t], by_week));
	}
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
	                     NEW(CalendarPlace, series->count),
	                     options.method == BASELINE_ONS && isnan(options.past.from) &&
	                         isnan(options.past.to)};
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
	if (timeline.is_refitted)
		mark_ons_window(&timeline, timeline.first, timeline.is_past);
	else
		mark_past(&timeline);
	for (int t = 0; t < series->count; t++)
	{
		timeline.is_fitted[t] =
		    timeline.is_past[t] && (options.method != BASELINE_EUROMOMO || is_quiet_week(timeline.places[t]));
		past_days += timeline.is_past[t] * series->days[t];
	}
	if (past_days < FEWEST_YEARS * DAYS_A_YEAR - 10)
		timeline.status = STATUS(too_few_baseline_years, FEWEST_YEARS, past_days / DAYS_A_YEAR);
	if (options.method == BASELINE_EUROMOMO && !by_week)
		timeline.status = STATUS(euromomo_needs_weeks);
	return timeline;
}
