#include "core/excess_deaths/excess.h"

#include "core/base/arrays.h"
#include "core/base/statuses.h"
#include "core/excess_deaths/ons_baseline.h"
#include "core/excess_deaths/seasonal_baselines.h"
#include "core/excess_deaths/shared_shocks.h"
#include "core/schedules/group_checks.h"
#include "core/base/group_notes.h"
#include "core/base/sum_of_others.h"

/* Below this mean, a period with no deaths is to be expected, and may have had no row. */
#define SMALL_MEAN 5

/* The sums over the strata, in the periods in which all of them are known. The dispersion is the sum's own.
 */
static StratumExcess
all_strata(const Excesses *excesses)
{
	const Timeline *timeline = &excesses->timeline;
	int count = timeline->series->count;
	double *deaths = NEW(double, count), chi_square = 0, freedom = -2;
	StratumExcess all = {NULL, deaths, {NEW(double, count), NEW(double, count)}};

	for (const StratumExcess *one = excesses->items + 1; one < excesses->items + excesses->count; one++)
	{
		core_check_cancel();
		for (int t = 0; t < count; t++)
		{
			deaths[t] += one->deaths[t];
			all.baseline.expected[t] += one->baseline.expected[t];
			all.baseline.variances[t] += one->baseline.variances[t];
		}
		all.baseline.variance += one->baseline.variance;
		all.observed += one->observed;
		all.expected += one->expected;
		all.expected_se += square(one->expected_se);
	}
	for (int t = 0; t < count; t++)
		if (timeline->is_fitted[t] && all.baseline.expected[t] > 0 && !isnan(deaths[t]))
		{
			chi_square += square(deaths[t] - all.baseline.expected[t]) / all.baseline.expected[t];
			freedom++;
		}
	all.baseline.dispersion =
	    excesses->count == 2 ? excesses->items[1].baseline.dispersion : chi_square / fmax(freedom, 1);
	all.expected_se = sqrt(all.expected_se);
	return all;
}

static void
doubt_missing_zeros(StratumExcess *stratum, const Timeline *timeline)
{
	int absent = 0, zeros = 0, present = 0;
	double total = 0;

	for (int t = 0; t < timeline->series->count; t++)
	{
		if (!timeline->is_fitted[t])
			continue;
		absent += isnan(stratum->deaths[t]) != 0;
		zeros += stratum->deaths[t] == 0;
		present += stratum->deaths[t] >= 0;
		total += stratum->deaths[t] > 0 ? stratum->deaths[t] : 0;
	}
	if (absent > 0 && zeros == 0 && total < SMALL_MEAN * present)
		add_status(&stratum->baseline.status, STATUS(absent_periods));
}

/* Periods that lack their deaths or their baseline are left out of both. */
static void
sum_target(StratumExcess *stratum, const Timeline *timeline)
{
	NameList missing = {0};

	for (int t = timeline->first; t < timeline->end; t++)
		if (isnan(stratum->deaths[t] + stratum->baseline.expected[t]))
			name_list_add(&missing, day_text(timeline->series->starts[t]));
		else
		{
			stratum->observed += stratum->deaths[t];
			stratum->expected += stratum->baseline.expected[t];
		}
	stratum->expected_se = sqrt(stratum->baseline.dispersion * stratum->baseline.variance);
	stratum->excess.status = stratum->baseline.status;
	if (missing.count == timeline->end - timeline->first)
	{
		stratum->observed = sum_of(stratum->deaths + timeline->first, missing.count);
		stratum->expected = stratum->expected_se = NAN;
		add_status(&stratum->excess.status, severity_of(stratum->baseline.status) == SEVERITY_INVALID
		                                        ? NULL
		                                        : STATUS(no_deaths_given));
	}
	else if (missing.count > 0)
		add_status(&stratum->excess.status, STATUS(periods_without_deaths, &missing));
}

static Status
uncovered_days(const Timeline *timeline)
{
	const DeathSeries *series = timeline->series;
	double reached = timeline->options.target.from;

	for (int t = timeline->first; t <= timeline->end; t++)
	{
		double next = t < timeline->end ? series->starts[t] : timeline->options.target.to;

		/* The first period may start up to its own length after from_date. */
		if (next - reached > (t == timeline->first ? series->days[t] - 1 : 2) && isfinite(next - reached))
			return STATUS(days_not_covered, day_text(reached), day_text(next - 1));
		if (t < timeline->end)
			reached = series->starts[t] + series->days[t];
	}
	return NULL;
}

static Baseline *
baselines_of(const Timeline *timeline)
{
	if (timeline->status)
	{
		Baseline *none = NEW(Baseline, timeline->series->strata);

		for (int s = 0; s < timeline->series->strata; s++)
		{
			none[s] = new_baseline(timeline->series);
			none[s].status = timeline->status;
		}
		return none;
	}
	if (timeline->options.method == BASELINE_ONS)
		return ons_baselines(timeline);
	return timeline->options.method == BASELINE_AVERAGE ? averaged_baselines(timeline)
	                                                    : harmonic_baselines(timeline);
}

static Status
total_stratum_doubt(const Excesses *excesses)
{
	const StratumExcess *all = excesses->items;

	for (const StratumExcess *one = all + 1; one < all + excesses->count && excesses->count > 3; one++)
		if (all->observed >= 100 && is_sum_of_others(one->observed, all->observed, ROUNDED_TOTAL) &&
		    is_sum_of_others(one->expected, all->expected, MODELLED_TOTAL) &&
		    !(fabs(2 * one->deaths[excesses->timeline.first] - all->deaths[excesses->timeline.first]) > 1))
			return STATUS(total_group, one->name);
	return NULL;
}

Excesses
excess_deaths(const DeathSeries *series, BaselineOptions options)
{
	Excesses excesses = {new_timeline(series, options), series->strata + 1,
	                     NEW(StratumExcess, series->strata + 1)};
	const Timeline *timeline = &excesses.timeline;
	const Baseline *baselines = baselines_of(timeline);
	const int *years_back = years_before_target(timeline);
	StratumExcess *all = excesses.items;
	GroupNotes notes = {0};
	Status doubts = series->status;

	excesses.doubts = check_series_against_baseline(timeline);
	for (int s = 0; s < series->strata; s++)
	{
		StratumExcess *stratum = &excesses.items[s + 1];

		*stratum =
		    (StratumExcess){series->names[s], series->deaths + (size_t) s * series->count, baselines[s]};
		add_status(&stratum->baseline.status, excesses.doubts.of_strata[s]);
		doubt_missing_zeros(stratum, timeline);
		sum_target(stratum, timeline);
		add_group_note(&notes, stratum->name, timeline->status ? NULL : stratum->excess.status);
	}
	*all = all_strata(&excesses);
	all->excess.status = timeline->status ? timeline->status : group_notes_status(&notes);
	if (series->strata == 0)
		all->observed = all->expected = all->expected_se = NAN;
	if (!timeline->status)
	{
		add_status(&all->excess.status, total_stratum_doubt(&excesses));
		add_status(&doubts, uncovered_days(timeline));
		add_status(&doubts, excesses.doubts.of_last_periods);
		add_status(&doubts, excesses.doubts.of_baseline);
	}
	for (StratumExcess *one = all; one < all + excesses.count; one++)
	{
		double excess = one->observed - one->expected;
		double margin = isnan(excess)
		                    ? NAN
		                    : excess_margin(timeline, years_back, one->deaths, &one->baseline, one->expected);
		Estimate estimate = {excess, excess - margin, excess + margin, NAN, doubts};

		core_check_cancel();
		add_status(&estimate.status, one->excess.status);
		one->excess = estimate;
	}
	return excesses;
}
