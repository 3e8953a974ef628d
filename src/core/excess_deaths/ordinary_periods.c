#include "core/excess_deaths/ordinary_periods.h"

#include "core/base/arrays.h"
#include "core/excess_deaths/shared_shocks.h"

/* Our own rules, chosen on half of the countries in doc/excess_deaths.md. */
#define PARTS_OF_YEAR 52
/* The dispersion at one time of the year is taken from so many weeks on either side of it. */
#define NEARBY_PARTS 9
/* Five years hold few bad winters, so the dispersion beyond Poisson's that they show is raised by this
 * factor. */
#define UNSEEN_WINTERS 1.25

static int
part_of_year(const DeathSeries *series, int period)
{
	double years = middle_day(series, period) / DAYS_A_YEAR;

	return (int) fmin(PARTS_OF_YEAR - 1, PARTS_OF_YEAR * (years - floor(years)));
}

/* Winters vary far more than summers, so Pearson's dispersion is taken by the time of the year. */
static void
set_dispersions(const Timeline *timeline, const double *deaths, const Baseline *baseline, double *dispersions)
{
	const DeathSeries *series = timeline->series;
	double squares[PARTS_OF_YEAR] = {0}, counts[PARTS_OF_YEAR] = {0}, days = 0;

	for (int t = 0; t < series->count; t++)
		if (timeline->is_fitted[t] && baseline->expected[t] > 0 && !isnan(deaths[t]))
		{
			squares[part_of_year(series, t)] +=
			    square(deaths[t] - baseline->expected[t]) / baseline->expected[t];
			counts[part_of_year(series, t)]++;
			days += series->days[t];
		}

	/* A method with a term for each week or month spends one of the years on them. */
	double fitted_share = timeline->options.method == BASELINE_HARMONIC
	                          ? MOST_ROW_ENTRIES / sum_of(counts, PARTS_OF_YEAR)
	                          : DAYS_A_YEAR / days;

	for (int part = 0; part < PARTS_OF_YEAR; part++)
	{
		double sum = 0, weights = 0;

		for (int away = 1 - NEARBY_PARTS; away < NEARBY_PARTS; away++)
		{
			int other = (part + away + PARTS_OF_YEAR) % PARTS_OF_YEAR;

			sum += (NEARBY_PARTS - fabs((double) away)) * squares[other];
			weights += (NEARBY_PARTS - fabs((double) away)) * counts[other];
		}

		double dispersion =
		    weights > 0 ? sum / weights / (1 - fmin(fitted_share, 0.5)) : baseline->dispersion;

		dispersions[part] = 1 + UNSEEN_WINTERS * fmax(0, dispersion - 1);
	}
}

double *
ordinary_variances(const Timeline *timeline, const double *deaths, const Baseline *baseline)
{
	const DeathSeries *series = timeline->series;
	double *variances = NEW(double, series->count), dispersions[PARTS_OF_YEAR];

	/* EuroMOMO's z-scores have one dispersion, that of spring and autumn. */
	if (timeline->options.method == BASELINE_EUROMOMO)
	{
		for (int t = timeline->first; t < timeline->end; t++)
			variances[t] = fmax(1, baseline->dispersion) * (baseline->expected[t] + baseline->variances[t]);
		return variances;
	}

	LevelError level = level_error(timeline, deaths, baseline);

	set_dispersions(timeline, deaths, baseline, dispersions);
	for (int t = timeline->first; t < timeline->end; t++)
		variances[t] =
		    dispersions[part_of_year(series, t)] * (baseline->expected[t] + baseline->variances[t]) +
		    square(baseline->expected[t]) * level_variance(timeline, level, t);
	return variances;
}

/* Farrington's power of two thirds, which makes a count nearly normal. */
Estimate
ordinary_range(const Baseline *baseline, int period, double variance, double deaths, double level, double *z)
{
	double expected = baseline->expected[period], centre = pow(expected, 2.0 / 3);
	double deviation = 2.0 / 3 * sqrt(variance) / cbrt(expected), margin = normal_deviate(level) * deviation;

	*z = (pow(deaths, 2.0 / 3) - centre) / deviation;
	if (isnan(expected))
		return no_estimate(severity_of(baseline->status) == SEVERITY_INVALID ? baseline->status
		                                                                     : STATUS(no_baseline_here));
	return (Estimate){expected, pow(clamp(centre - margin, 0, INFINITY), 1.5), pow(centre + margin, 1.5), NAN,
	                  baseline->status};
}
