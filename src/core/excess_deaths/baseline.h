/* The deaths that were to be expected in each stratum and period, by one of four methods. */
#pragma once

#include "core/excess_deaths/count_model.h"
#include "core/excess_deaths/timeline.h"

typedef struct Baseline
{
	double *expected;  /* by period; missing where it cannot be had */
	double *variances; /* of those in the target, by period */
	double variance;   /* of their sum over the target's periods that have deaths */
	double dispersion;
	Status status;
} Baseline;

/* Population times days; the days alone for a stratum that has no population at all. Missing where it is
 * unknown. */
double *stratum_exposure(const DeathSeries *series, int stratum);
Baseline new_baseline(const DeathSeries *series);
/* Sets the expected deaths and their variances from a model, with a row and an exposure for each period. */
void predict_baseline(Baseline *baseline, const Timeline *timeline, int stratum, const CountModel *model,
                      const CountRow *rows, const double *exposure);
