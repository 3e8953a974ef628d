/* A population's smoothed rates in its last period, and the past course of their level. */
#pragma once

#include "core/life_tables/life_table.h"
#include "core/surfaces/lattice.h"

/* What the populations of a forecast share over age. */
typedef struct AgeTrends
{
	Schedule bands;
	bool is_one_cause; /* or for another reason far below the mortality of any country */
	double *middles;
	double *usual_falls; /* the yearly decline in the log rates of rich countries since the 1970s; for one
	                        cause, its own at all ages */
	double *falls;       /* the mean of those and of the populations' own recent declines */
} AgeTrends;

AgeTrends age_trends(const Lattice *data, int count);

/*
 * A level is in units of log rate, but is linear in life expectancy or, where the ages end, in the log of the
 * years lost. For one cause, it is the log of the deaths in the last population. It is zero at the last
 * rates.
 */
typedef struct RecentTrend
{
	double *log_rates;     /* smoothed, in the last period */
	double *recent_deaths; /* by age, on which those rest */
	double *loadings;      /* what a unit of level adds to each log rate */
	double *levels;        /* by period; missing where there is no data */
	double noise;          /* the Poisson variance of a recent period's level */
	double usual_pace;     /* of the level, a year */
	LifeTable table;
	const double *population; /* by age, for one cause; otherwise NULL */
	double origin, unit;
	double *scratch;
} RecentTrend;

/* It has no levels if the population has no deaths of late. */
RecentTrend recent_trend(const Lattice *data, const AgeTrends *trends, LifeOptions life);
/* Moves log rates along the loadings until they have this level. */
void move_to_level(RecentTrend *trend, double *log_rates, double level);
