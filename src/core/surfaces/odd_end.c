#include "core/surfaces/odd_end.h"

#include <gsl/gsl_fit.h>

#include "core/base/arrays.h"

#define TREND_PERIODS 10
#define FEWEST_TREND_PERIODS 3
#define MOST_ODD_PERIODS 3
/* A bad winter moves a year's mortality by less than this. */
#define ORDINARY_SWING 0.06
#define ODD_Z 4

/* Each period's log ratio of deaths to those at the rates of all periods together. */
typedef struct Levels
{
	int count;
	double *periods, *values, *deaths;
} Levels;

static Levels
levels_of(const Lattice *data, int first)
{
	int ages = data->age_count, room = data->period_count - first;
	double *deaths = NEW(double, ages), *exposure = NEW(double, ages);
	Levels levels = {0, NEW(double, room), NEW(double, room), NEW(double, room)};

	for (int cell = first * ages; cell < lattice_size(data); cell++)
		if (has_rate(data, cell))
		{
			deaths[cell % ages] += data->deaths[cell];
			exposure[cell % ages] += data->exposure[cell];
		}
	for (int t = first; t < data->period_count; t++)
	{
		double observed = 0, expected = 0;

		core_check_cancel();
		for (int x = 0; x < ages; x++)
			if (has_rate(data, t * ages + x))
			{
				observed += data->deaths[t * ages + x];
				expected += data->exposure[t * ages + x] * deaths[x] / exposure[x];
			}
		if (!(expected > 0))
			continue;
		levels.periods[levels.count] = data->periods[t] - data->periods[first];
		levels.values[levels.count] = log((observed + 0.5) / (expected + 0.5));
		levels.deaths[levels.count++] = expected;
	}
	return levels;
}

/* The last period's distance from the line, if each of the last `odd` is far from it on one side; or else
 * zero. */
static double
far_distance(const Levels *levels, int odd)
{
	int end = levels->count - odd, first = end > TREND_PERIODS ? end - TREND_PERIODS : 0, count = end - first;
	double intercept, slope, covariances[3], squares, distance = 0;

	if (count < FEWEST_TREND_PERIODS + 2 * (odd - 1))
		return 0;
	gsl_fit_linear(levels->periods + first, 1, levels->values + first, 1, count, &intercept, &slope,
	               &covariances[0], &covariances[1], &covariances[2], &squares);
	for (int t = end; t < levels->count; t++)
	{
		double line, error, before = distance, years = levels->periods[t] - levels->periods[end - 1];

		gsl_fit_linear_est(levels->periods[t], intercept, slope, covariances[0], covariances[1],
		                   covariances[2], &line, &error);
		distance = levels->values[t] - line;

		double noise = sqrt(fmax(square(error) + squares / (count - 2), 2 / levels->deaths[t]));

		if (!(fabs(distance) > fmax(ORDINARY_SWING * pow(years, 0.3), ODD_Z * noise)) ||
		    distance * before < 0)
			return 0;
	}
	return distance;
}

Status
odd_end_doubt(const Lattice *data)
{
	int first = (int) fmax(0, data->period_count - TREND_PERIODS - MOST_ODD_PERIODS);
	Levels levels = levels_of(data, first);

	for (int odd = MOST_ODD_PERIODS; odd > 0; odd--)
	{
		double distance = far_distance(&levels, odd);

		if (distance != 0)
			return STATUS(odd_last_periods, data->periods[first] + levels.periods[levels.count - odd],
			              100 * fabs(expm1(distance)), distance > 0 ? "above" : "below",
			              distance > 0 ? "a passing shock" : "late registration");
	}
	return NULL;
}
