/* Gompertz regression on spells with late entry and censoring (Kohler et al. 2008): the hazard is exp(level +
 * slope * age). */
#pragma once

#include "core/regression/regression.h"

/*
 * The likelihood sees the spells only through sums of smooth functions of their ends. So a cell keeps, for
 * one pattern and year of age, the moments of those ends about the year's middle, and a Taylor series gives
 * the sums.
 */
#define MOMENTS 12
/* Up to this slope the series is exact to eight digits. */
#define STEEPEST_SLOPE 2.0

enum
{
	GOMPERTZ_DEATHS = MOMENTS,
	GOMPERTZ_DEATH_OFFSETS,
	GOMPERTZ_FIGURES
};

/* The first series gives the likelihood; the others, kept only under weights, give the rows' squared scores.
 */
enum
{
	SERIES_SPELLS,
	SERIES_DEATHS,
	SERIES_DEATH_AGES,
	SERIES_SQUARES,
	SERIES_LENGTHS,
	SERIES_COUNT
};

#define SERIES_STRIDE 512

typedef struct GompertzModel
{
	Regression fit;
	double spells;
	int age_count;
	double *ages, *deaths, *exposure, *expected;
} GompertzModel;

/* The key's last word is set here. The weight is missing in an unweighted fit. */
void gompertz_add_spell(Accumulator *cells, uint64_t *key, double entry, double exit, bool died,
                        double weight);
/* The mean weight is missing in an unweighted fit. */
GompertzModel fit_gompertz(Terms *terms, Patterns *patterns, const Accumulator *cells, double mean_weight);

/* The first `count` of the functions (e^z - 1 - ... - z^(r-1) / (r-1)!) / z^r, from r = 0. */
void exponential_remainders(double z, double *remainders, int count);
