/* The deaths that were to be expected in each stratum and period, by one of four methods. */
#pragma once

#include "core/excess_deaths/count_model.h"
#include "core/excess_deaths/death_series.h"
#include "core/excess_deaths/strata_traits.h"

typedef enum BaselineMethod
{
	BASELINE_HARMONIC,
	BASELINE_ONS,
	BASELINE_EUROMOMO,
	BASELINE_AVERAGE
} BaselineMethod;

typedef struct DayRange
{
	double from, to; /* the second is exclusive; either may be infinite */
} DayRange;

typedef struct BaselineOptions
{
	BaselineMethod method;
	DayRange target;
	DayRange past; /* a missing end is the method's own */
	const DayRange *excluded;
	int excluded_count;
	const StratumTraits *traits; /* by stratum */
	double level;
} BaselineOptions;

/* What the methods need to know of each period. */
typedef struct Timeline
{
	const DeathSeries *series;
	BaselineOptions options;
	int first, end;        /* the target's periods */
	bool *is_past;         /* within the baseline's years, and not left out */
	bool *is_fitted;       /* of those, the ones that the method is fitted to */
	CalendarPlace *places; /* week 53 counts as 52 */
	Status status;         /* why there can be no baseline, or NULL */
} Timeline;

Timeline new_timeline(const DeathSeries *series, BaselineOptions options);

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
