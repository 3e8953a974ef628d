#include "core/excess_deaths/shared_shocks.h"

#include "core/base/arrays.h"
#include "core/base/estimate.h"

/* Our own rules, which doc/excess_deaths.md tries on real series. Before the baseline's own years are seen, a
 * year's deaths are taken to swing by this share, and a shorter time's by more. */
#define USUAL_YEARLY_SWING 0.015
#define SWING_POWER 0.35
/* That guess weighs as so many years. */
#define PRIOR_YEARS 4
/* Beyond the first year, the trend itself may have changed, by this much a year. */
#define USUAL_BEND 0.012
/* An earlier year counts if it has data for this share of the target's days. */
#define LEAST_COVERED_SHARE 0.7

/* The sum of squares of two adjoining years about their mean, which is the least that a trend rests on. */
#define LEAST_YEAR_SPREAD 0.5

#define MOST_YEARS 100

/* Each earlier year's relative error in the target's part of the year. */
typedef struct PastErrors
{
	int count;
	double years[MOST_YEARS], errors[MOST_YEARS], expected[MOST_YEARS];
} PastErrors;

static double
target_days(const Timeline *timeline)
{
	const DeathSeries *series = timeline->series;

	return series->starts[timeline->end - 1] + series->days[timeline->end - 1] -
	       series->starts[timeline->first];
}

/* Of the periods that lie within so many days of an earlier year's start. */
static int *
years_before(const Timeline *timeline, double days)
{
	const DeathSeries *series = timeline->series;
	int *years_back = NEW(int, series->count);

	for (int t = 0; t < series->count && timeline->first < timeline->end; t++)
	{
		double years = (middle_day(series, t) - series->starts[timeline->first]) / DAYS_A_YEAR,
		       back = -floor(years);

		if (timeline->is_past[t] && back >= 1 && back < MOST_YEARS && (years + back) * DAYS_A_YEAR < days)
			years_back[t] = (int) back;
	}
	return years_back;
}

int *
years_before_target(const Timeline *timeline)
{
	return years_before(timeline, timeline->first < timeline->end ? target_days(timeline) : 0);
}

static PastErrors
past_errors(const DeathSeries *series, const int *years_back, const double *deaths, const double *expected,
            double length)
{
	double surpluses[MOST_YEARS] = {0}, sums[MOST_YEARS] = {0}, days[MOST_YEARS] = {0};
	PastErrors past = {0};

	for (int t = 0; t < series->count; t++)
	{
		int back = years_back[t];

		if (back == 0 || isnan(deaths[t] + expected[t]))
			continue;
		surpluses[back] += deaths[t] - expected[t];
		sums[back] += expected[t];
		days[back] += series->days[t];
	}
	for (int back = 1; back < MOST_YEARS; back++)
		if (sums[back] > 0 && days[back] > LEAST_COVERED_SHARE * length)
		{
			past.years[past.count] = -back;
			past.expected[past.count] = sums[back];
			past.errors[past.count++] = surpluses[back] / sums[back];
		}
	return past;
}

/* The swing is left as the sum of the squared errors. A baseline without a trend misses the errors' own. */
static LevelError
error_of_years(const Timeline *timeline, const PastErrors *past)
{
	LevelError error = {dot(past->errors, past->errors, past->count), 0, past->count,
	                    past->count > 0 ? sum_of(past->years, past->count) / past->count : -1};
	double product = 0;

	for (int j = 0; j < past->count; j++)
	{
		error.spread += square(past->years[j] - error.centre);
		product += (past->years[j] - error.centre) * past->errors[j];
	}
	if (error.spread > 0 && timeline->options.method == BASELINE_AVERAGE)
		error.slope = product / error.spread;
	error.swing -= error.slope * product;
	return error;
}

/* A baseline that is fitted anew for each period is always carried equally far ahead. */
static double
lead_of(const Timeline *timeline, LevelError error, double years_into_target)
{
	return (timeline->is_refitted ? 0 : years_into_target) - error.centre;
}

/* A baseline with a trend errs as a regression's forecast does. */
static double
leverage_of(const Timeline *timeline, LevelError error, double lead)
{
	bool has_trend = timeline->options.method != BASELINE_AVERAGE;

	return 1 / fmax(error.count, 2) + (has_trend ? square(lead) / fmax(error.spread, LEAST_YEAR_SPREAD) : 0);
}

double
excess_margin(const Timeline *timeline, const int *years_back, const double *deaths, const Baseline *baseline,
              double expected)
{
	double days = target_days(timeline), length = fmin(days, DAYS_A_YEAR), years = days / length;
	double independent = fmax(1, baseline->dispersion) * (expected + baseline->variance);
	PastErrors past = past_errors(timeline->series, years_back, deaths, baseline->expected, length);

	if (!(expected > 0))
		return 0;

	LevelError error = error_of_years(timeline, &past);
	double usual = years / expected + square(USUAL_YEARLY_SWING * pow(DAYS_A_YEAR / length, SWING_POWER));
	double freedom = PRIOR_YEARS + fmax(0, past.count - 2),
	       swing = (PRIOR_YEARS * usual + error.swing) / freedom;
	double lead = lead_of(timeline, error, (years - 1) / 2);
	double leverage = leverage_of(timeline, error, lead) / (timeline->is_refitted ? years : 1);
	double bend = timeline->is_refitted ? 0 : USUAL_BEND * (years - 1) / 2;
	double shared = square(expected) * (swing * (1 / years + leverage) + square(bend));

	return student_deviate(timeline->options.level, freedom + PRIOR_YEARS) *
	       sqrt(fmax(shared, independent) + square(expected * error.slope * lead));
}

LevelError
level_error(const Timeline *timeline, const double *deaths, const Baseline *baseline)
{
	PastErrors past = past_errors(timeline->series, years_before(timeline, INFINITY), deaths,
	                              baseline->expected, DAYS_A_YEAR);
	LevelError error = error_of_years(timeline, &past);
	double noise = fmax(1, baseline->dispersion) * past.count / sum_of(past.expected, past.count);

	error.swing = past.count > 2 ? fmax(0, error.swing / (past.count - 2) - noise) : 0;
	return error;
}

double
level_variance(const Timeline *timeline, LevelError error, int period)
{
	const DeathSeries *series = timeline->series;
	double years = (middle_day(series, period) - series->starts[timeline->first]) / DAYS_A_YEAR;
	double lead = lead_of(timeline, error, years - 0.5);

	return error.swing * leverage_of(timeline, error, lead) + square(error.slope * lead);
}
