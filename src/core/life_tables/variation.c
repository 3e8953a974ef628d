/*
 * Age at death is taken as continuous, so that wide bands do not hide spread: even over the widest
 * stretch of a band whose middle is the band's mean age at death, and in the open band as open_band.c has it.
 */
#include "core/life_tables/variation.h"

#include <gsl/gsl_sf_expint.h>

#include "core/base/arrays.h"
#include "core/life_tables/open_band.h"

/* A band's deaths, and the ages over which they fall. */
typedef struct Stretch
{
	double deaths, mean, half_width;
	bool open;
} Stretch;

static Stretch
stretch_of(const LifeBand *band)
{
	return (Stretch){band_deaths(band), band->age + band->a, fmin(band->a, band->width - band->a),
	                 isinf(band->width)};
}

static double
life_expectancy(const LifeTable *table)
{
	return table->bands[0].expectancy;
}

double
mean_age_at_death(const LifeTable *table)
{
	return table->bands[0].age + life_expectancy(table);
}

/* NAN unless the table is open, as those who outlive it have no age at death. */
static double
sum_over_deaths(const LifeTable *table, double (*term)(const LifeBand *, Stretch, double mean))
{
	double sum = 0, mean = mean_age_at_death(table);

	table = with_detailed_tail(table);
	for (const LifeBand *band = table->bands; band < table->bands + table->count; band++)
		if (band_deaths(band) > 0)
			sum += band_deaths(band) * term(band, stretch_of(band), mean);
	return isinf(table->bands[table->count - 1].width) ? sum : NAN;
}

static double
squared_distance(const LifeBand *band, Stretch s, double mean)
{
	return square(s.mean - mean) + square(s.half_width) / (s.open ? 1 : 3);
}

double
lifespan_variance(const LifeTable *table)
{
	return sum_over_deaths(table, squared_distance);
}

static double
standard_deviation(const LifeTable *table)
{
	return sqrt(lifespan_variance(table));
}

static double
coefficient_of_variation(const LifeTable *table)
{
	return standard_deviation(table) / mean_age_at_death(table);
}

/* The Gini coefficient is the mean of age times (2 F - 1), over the mean age. */
static double
age_by_rank(const LifeBand *band, Stretch s, double mean)
{
	return (s.mean - mean) * (1 - 2 * band->alive + s.deaths) + s.deaths * s.half_width / (s.open ? 2 : 3);
}

static double
gini(const LifeTable *table)
{
	return sum_over_deaths(table, age_by_rank) / mean_age_at_death(table);
}

static double
x_log_x(double x)
{
	return x > 0 ? x * log(x) : 0;
}

/* The mean of log x, and of x log x, over an even stretch; by series where the closed form would cancel. */
static double
even_mean_log(double middle, double half)
{
	if (half <= 1e-4 * middle)
		return log(middle) - square(half / middle) / 6;
	return (x_log_x(middle + half) - x_log_x(middle - half)) / (2 * half) - 1;
}

static double
even_mean_x_log_x(double middle, double half)
{
	if (half <= 1e-4 * middle)
		return middle > 0 ? x_log_x(middle) + square(half) / (6 * middle) : 0;
	return ((middle + half) * x_log_x(middle + half) - (middle - half) * x_log_x(middle - half)) /
	           (4 * half) -
	       middle / 2;
}

static double
mean_log_age(const LifeBand *band, Stretch s, double mean)
{
	if (!s.open)
		return even_mean_log(s.mean, s.half_width);
	return band->age > 0 ? log(band->age) + gsl_sf_expint_E1_scaled(band->age / band->a)
	                     : log(band->a) - 0.57721566490153286;
}

static double
mean_age_log_age(const LifeBand *band, Stretch s, double mean)
{
	return s.open ? x_log_x(band->age) + band->a * (1 + mean_log_age(band, s, mean))
	              : even_mean_x_log_x(s.mean, s.half_width);
}

double
lifespan_theil(const LifeTable *table)
{
	return sum_over_deaths(table, mean_age_log_age) / mean_age_at_death(table) -
	       log(mean_age_at_death(table));
}

double
lifespan_mld(const LifeTable *table)
{
	return log(mean_age_at_death(table)) - sum_over_deaths(table, mean_log_age);
}

/* Life expectancy lost by death, which equals the integral of -l log l. */
static double
e_dagger(const LifeTable *table)
{
	double sum = 0;

	table = with_detailed_tail(table);
	for (const LifeBand *band = table->bands; band < table->bands + table->count; band++)
	{
		Stretch s = stretch_of(band);

		if (s.open)
			return sum + band->a * (band->alive - x_log_x(band->alive));
		sum -= (band->a - s.half_width) * x_log_x(band->alive) +
		       2 * s.half_width * even_mean_x_log_x(band->alive - s.deaths / 2, s.deaths / 2) +
		       (band->width - band->a - s.half_width) * x_log_x(band->alive - s.deaths);
	}
	return NAN;
}

static double
entropy(const LifeTable *table)
{
	return e_dagger(table) / life_expectancy(table);
}

static double
age_with_alive(const LifeTable *table, double alive)
{
	table = with_detailed_tail(table);
	for (const LifeBand *band = table->bands; band < table->bands + table->count; band++)
	{
		Stretch s = stretch_of(band);

		if (s.open)
			return band->age + band->a * log(band->alive / alive);
		if (band->alive - s.deaths < alive)
			return s.mean + s.half_width * (2 * (band->alive - alive) / s.deaths - 1);
	}
	return NAN;
}

static double
interquartile_range(const LifeTable *table)
{
	return age_with_alive(table, 0.25) - age_with_alive(table, 0.75);
}

const LifespanMeasure lifespan_measures[LIFESPAN_MEASURES] = {
    {"life_expectancy", life_expectancy},
    {"sd", standard_deviation},
    {"variance", lifespan_variance},
    {"cov", coefficient_of_variation},
    {"gini", gini},
    {"e_dagger", e_dagger},
    {"entropy", entropy},
    {"theil", lifespan_theil},
    {"mld", lifespan_mld},
    {"iqr", interquartile_range},
};
