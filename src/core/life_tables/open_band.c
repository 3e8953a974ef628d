/*
 * A constant hazard gives the open band a tail that is far too long. Here the hazard goes on rising, as
 * Gompertz has it, from a level that keeps the band's life expectancy.
 */
#include "core/life_tables/open_band.h"

#include <gsl/gsl_sf_expint.h>

#include "core/base/arrays.h"

/* The yearly rise of the log hazard at ages 85 to 100, which differs little between populations. */
#define OLD_AGE_SLOPE 0.11
#define AGEING_FROM 60
/* The hazard levels off towards this age, and is taken as constant from there. */
#define PLATEAU_AGE 100
#define YEARS_COMPARED 10
#define LAST_CUMULATIVE_HAZARD 8

/* In full where the open band's rate is half as high again as that before it, and nil where it is no higher.
 */
static double
tail_slope(const LifeTable *table)
{
	const LifeBand *open = &table->bands[table->count - 1], *band = open;
	double hazard = 0;

	while (band > table->bands && open->age - band->age < YEARS_COMPARED)
	{
		band--;
		hazard += band->rate * band->width;
	}

	double rise =
	    band == open ? open->age >= AGEING_FROM : 2 * (open->rate * (open->age - band->age) / hazard - 1);

	return fmin(OLD_AGE_SLOPE * clamp(rise, 0, 1) * clamp((PLATEAU_AGE - open->age) / 5, 0, 1),
	            4 * open->rate);
}

/* The z at which exp(z) E1(z), a Gompertz life expectancy times its slope, has this value. */
static double
gompertz_level(double scaled_expectancy)
{
	double z = 1 / expm1(scaled_expectancy);

	for (int pass = 0; pass < 3; pass++)
	{
		double value = gsl_sf_expint_E1_scaled(z);

		z *= exp((scaled_expectancy - value) / (z * value - 1));
	}
	return z;
}

static double
cumulative_hazard(int step)
{
	return LAST_CUMULATIVE_HAZARD * square((double) step / TAIL_BANDS);
}

/* The same in every tail, and so computed once. */
static const double *
tail_survivors(void)
{
	static double alive[TAIL_BANDS + 1];

	for (int k = TAIL_BANDS - 1; k >= 0 && alive[0] == 0; k--)
		alive[k] = exp(-cumulative_hazard(k));
	return alive;
}

static void
split_open_band(const LifeBand *open, double slope, LifeBand *tail)
{
	double z = gompertz_level(slope * open->expectancy), start = 0, years = 0;
	const double *alive = tail_survivors();

	for (int k = 0; k < TAIL_BANDS; k++)
	{
		double end = log(1 + cumulative_hazard(k + 1) / z) / slope;

		tail[k] = (LifeBand){
		    .age = start, .width = end - start, .alive = alive[k], .q = 1 - alive[k + 1] / alive[k]};
		tail[k].a = k == TAIL_BANDS - 1 ? 1 / (slope * (z + cumulative_hazard(k))) : tail[k].width / 2;
		years += band_deaths(&tail[k]) * (start + tail[k].a);
		start = end;
	}

	/* This takes up the error of the steps, so that the mean is exact. */
	double stretch = open->expectancy / years;

	for (int k = 0; k < TAIL_BANDS; k++)
	{
		tail[k].age = open->age + stretch * tail[k].age;
		tail[k].width = k == TAIL_BANDS - 1 ? INFINITY : stretch * tail[k].width;
		tail[k].a *= stretch;
		tail[k].alive *= open->alive;
	}
	tail[0].expectancy = open->expectancy;
}

const LifeTable *
with_detailed_tail(const LifeTable *table)
{
	LifeTable *detailed = table->detailed;
	const LifeBand *open = &table->bands[table->count - 1];

	if (detailed->count > 0)
		return detailed;

	double slope = isinf(open->width) ? tail_slope(table) : 0;

	if (!(slope * open->expectancy > 1e-3))
		return table;
	if (!detailed->bands)
		detailed->bands = NEW(LifeBand, table->count - 1 + TAIL_BANDS);
	detailed->count = table->count - 1 + TAIL_BANDS;
	memcpy(detailed->bands, table->bands, table->count * sizeof(LifeBand));
	split_open_band(open, slope, detailed->bands + table->count - 1);
	return detailed;
}
