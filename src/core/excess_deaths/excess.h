/* Observed against expected deaths: in each week or month, and over all of them. */
#pragma once

#include "core/base/estimate.h"
#include "core/excess_deaths/baseline.h"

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
	Status last_note;     /* about the series' last period, or NULL */
} Excesses;

Excesses excess_deaths(const DeathSeries *series, BaselineOptions options);

/* The expected deaths with the limits of an ordinary period, and the observed deaths' z-score. */
Estimate ordinary_range(const StratumExcess *stratum, int period, double level, double *z);
