/* Observed against expected deaths: in each week or month, and over all of them. */
#pragma once

#include "core/base/estimate.h"
#include "core/excess_deaths/series_checks.h"

typedef struct StratumExcess
{
	const char *name; /* NULL for all strata together */
	const double *deaths;
	Baseline baseline;
	double observed, expected, expected_se;
	Estimate excess;
} StratumExcess;

typedef struct Excesses
{
	Timeline timeline;
	int count;
	StratumExcess *items; /* all strata together come first */
	SeriesDoubts doubts;
} Excesses;

Excesses excess_deaths(const DeathSeries *series, BaselineOptions options);
