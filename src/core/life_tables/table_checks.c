#include "core/life_tables/table_checks.h"

#include "core/base/arrays.h"
#include "core/base/statuses.h"
#include "core/schedules/weights.h"

/* No population's mean age at death comes near these: from its first age, and within its open band. */
#define HIGHEST_MEAN_AGE 97
#define HIGHEST_OPEN_MEAN_AGE 108
/* Our own rules. A table that starts at a high age may give so many years more. */
#define MOST_YEARS_IN_OLD_AGE 12

/* The shares of survivors from which an open band, or a band that nobody outlives, moves the figures. */
#define NOTABLE_OPEN_SHARE 0.05
#define NOTABLE_CAPPED_SHARE 0.02

/* A shift of life expectancy that is worth a status. */
#define NOTABLE_YEARS 0.3

/* The yearly rise of the logit of the hazard is near 0.1 in real tables. A fit outside these has failed. */
#define FLATTEST_SLOPE 0.02
#define STEEPEST_LOGIT_SLOPE 0.5

/* The ages that Kannisto's law is fitted to. The Human Mortality Database fits it from 80. */

#define KANNISTO_FROM 80
#define KANNISTO_SPAN 15
#define KANNISTO_YOUNGEST 50
#define KANNISTO_BANDS 3

/* Where no law can be fitted, an open band that starts below 80 is commonly off by this share. */
#define WIDE_BAND_ERROR 0.1

double
kannisto_first_age(const Schedule *all, double open_age)
{
	int end = position_of(open_age, all->ages, all->count), first = end - KANNISTO_BANDS;

	while (first > 0 && all->ages[first - 1] >= fmin(KANNISTO_FROM, open_age - KANNISTO_SPAN))
		first--;
	return first >= 0 && all->ages[first] >= KANNISTO_YOUNGEST ? all->ages[first] : NAN;
}

/* The logit of the hazard is level + slope * (age - open age), by weighted least squares. */
static bool
fit_logits(const Schedule *all, double first_age, double open_age, double *level, double *slope)
{
	double weight = 0, x = 0, y = 0, xx = 0, xy = 0;

	for (int i = position_of(first_age, all->ages, all->count); all->ages[i] < open_age; i++)
	{
		double rate = band_rate(all, i), width = all->ends[i] - all->ages[i],
		       own = all->deaths[i] * square(1 - rate);
		/* Those at risk lean to the young end of a band, but the rising hazard more than makes up for it. */
		double age = all->ages[i] + width / 2 - open_age + square(width) * (0.05 - rate) / 12;

		if (!(rate > 0 && rate < 1))
			continue;

		double logit = log(rate / (1 - rate));

		weight += own;
		x += own * age;
		y += own * logit;
		xx += own * age * age;
		xy += own * age * logit;
	}
	*slope = (weight * xy - x * y) / (weight * xx - x * x);
	*level = (y - *slope * x) / weight;
	return *slope > FLATTEST_SLOPE && *slope < STEEPEST_LOGIT_SLOPE;
}

/* By the trapezoid rule on the hazard and on survival. */
static double
kannisto_expectancy(double level, double slope)
{
	double years = 0, alive = 1, odds = exp(level), first_hazard = odds / (1 + odds), hazard = first_hazard,
	       rise = exp(slope);

	for (int age = 1; age < 100 && alive > 1e-3; age++)
	{
		odds *= rise;

		double next_hazard = odds / (1 + odds), next = alive * exp(-(hazard + next_hazard) / 2);

		years += (alive + next) / 2;
		alive = next;
		hazard = next_hazard;
	}
	/* The rule's own error, from the slope of survival at the start. */
	return years - first_hazard / 12;
}

double
closing_error(const Schedule *given, const Schedule *bands)
{
	if (bands->count == 0 || bands->kind != KIND_COUNTS || isfinite(last_end(bands)) ||
	    last_age(bands) >= EXTREME_AGE)
		return NAN;

	double open_age = last_age(bands), constant = 1 / band_rate(bands, bands->count - 1), level, slope;
	Schedule all = bands->ages[0] <= KANNISTO_YOUNGEST ? *bands : select_ages(given, ALL_AGES);
	double first_age = kannisto_first_age(&all, open_age);

	if (isnan(first_age))
		return open_age < KANNISTO_FROM && bands->count > 1 ? WIDE_BAND_ERROR * constant : NAN;
	return fit_logits(&all, first_age, open_age, &level, &slope)
	           ? constant - kannisto_expectancy(level, slope)
	           : NAN;
}

Status
closing_doubt(const LifeTable *table, int band, double error, double margin)
{
	const LifeBand *open = &table->bands[table->count - 1];
	double shift = error * open->alive / table->bands[band].alive;

	if (!(fabs(shift) > fmax(NOTABLE_YEARS, margin)))
		return NULL;
	return STATUS(early_open_band, open->age, fabs(shift), shift > 0 ? "long" : "short");
}

Status
level_doubt(const LifeTable *table)
{
	const LifeBand *first = table->bands, *open = &table->bands[table->count - 1];
	bool is_too_long =
	    first->age + first->expectancy > fmax(HIGHEST_MEAN_AGE, first->age + MOST_YEARS_IN_OLD_AGE);
	bool has_long_tail =
	    isinf(open->width) && open->alive > NOTABLE_OPEN_SHARE &&
	    open->age + open->expectancy > fmax(HIGHEST_OPEN_MEAN_AGE, open->age + MOST_YEARS_IN_OLD_AGE);

	if (!is_too_long && !has_long_tail)
		return NULL;
	return STATUS(implausible_lifespan);
}

Status
few_deaths_doubt(const Schedule *bands, double enough)
{
	if (bands->kind != KIND_COUNTS || effective_deaths(bands) >= enough)
		return NULL;
	return STATUS(few_deaths, enough);
}

Status
life_table_status(const LifeTable *table, const Schedule *bands)
{
	Status status = bands->status;

	for (int i = 0; i < table->count; i++)
		if (table->bands[i].capped &&
		    (bands->ages[i] < EXTREME_AGE - 5 || table->bands[i].alive > NOTABLE_CAPPED_SHARE))
		{
			add_status(&status, STATUS(nobody_survives, bands->ages[i]));
			break;
		}
	if (table->count > 0)
		add_status(&status, level_doubt(table));
	if (bands->kind != KIND_COUNTS && bands->factors == 0)
		add_status(&status, STATUS(given_rates));
	return status;
}
