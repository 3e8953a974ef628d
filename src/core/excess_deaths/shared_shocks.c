#include "core/excess_deaths/shared_shocks.h"

#include "core/base/arrays.h"
#include "core/base/estimate.h"

/* Our own rules, which doc/excess_deaths.md tries on real series. Before the baseline's own years are seen, a
 * year's deaths are taken to swing by this share, and a shorter time's by more. */
#define USUAL_YEARLY_SWING 0.015
#define SWING_POWER 0.35
/* That guess weighs as so many years. */
#define PRIOR_YEARS 4
/* An earlier year counts if it has data for this share of the target's days. */
#define LEAST_COVERED_SHARE 0.7

/* The sum of squares of two adjoining years about their mean, which is the least that a trend rests on. */
#define LEAST_YEAR_SPREAD 0.5

#define MOST_YEARS 100

/* Each earlier year's relative error in the target's part of the year. */
typedef struct PastErrors
{
	int count;
	double years[MOST_YEARS], errors[MOST_YEARS];
} PastErrors;

static double
target_days(const Timeline *timeline)
{
	const DeathSeries *series = timeline->series;

	return series->starts[timeline->end - 1] + series->days[timeline->end - 1] -
	       series->starts[timeline->first];
}

int *
years_before_target(const Timeline *timeline)
{
	const DeathSeries *series = timeline->series;
	int *years_back = NEW(int, series->count);

	for (int t = 0; t < series->count && timeline->first < timeline->end; t++)
	{
		double years = (middle_day(series, t) - series->starts[timeline->first]) / DAYS_A_YEAR,
		       back = -floor(years);

		if (timeline->is_past[t] && back >= 1 && back < MOST_YEARS &&
		    (years + back) * DAYS_A_YEAR < target_days(timeline))
			years_back[t] = (int) back;
	}
	return years_back;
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
			past.errors[past.count++] = surpluses[back] / sums[back];
		}
	return past;
}

double
excess_margin(const Timeline *timeline, const int *years_back, const double *deaths, const Baseline *baseline,
              double expected)
{
	double days = target_days(timeline);
	double length = fmin(days, DAYS_A_YEAR), years = days / length, level = timeline->options.level;
	double independent = fmax(1, baseline->dispersion) * (expected + baseline->variance);
	PastErrors past = past_errors(timeline->series, years_back, deaths, baseline->expected, length);

	if (!(expected > 0))
		return 0;

	bool has_trend = timeline->options.method != BASELINE_AVERAGE;
	double usual = years / expected + square(USUAL_YEARLY_SWING * pow(DAYS_A_YEAR / length, SWING_POWER));
	double centre = past.count > 0 ? sum_of(past.years, past.count) / past.count : -1,
	       lead = (years - 1) / 2 - centre;
	double spread = 0, product = 0, squares = dot(past.errors, past.errors, past.count),
	       freedom = PRIOR_YEARS + fmax(0, past.count - 2);

	for (int j = 0; j < past.count; j++)
	{
		spread += square(past.years[j] - centre);
		product += (past.years[j] - centre) * past.errors[j];
	}

	/* A baseline with a trend errs as a regression's forecast does; one without misses the trend. */
	double slope = spread > 0 && !has_trend ? product / spread : 0;
	double swing = (PRIOR_YEARS * usual + squares - slope * product) / freedom;
	double leverage =
	    1 / fmax(past.count, 2) + (has_trend ? square(lead) / fmax(spread, LEAST_YEAR_SPREAD) : 0);
	double shared = square(expected) * swing * (1 / years + leverage);

	return student_deviate(level, freedom + PRIOR_YEARS) *
	       sqrt(fmax(shared, independent) + square(expected * slope * lead));
}
