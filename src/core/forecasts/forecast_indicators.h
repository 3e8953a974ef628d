/* Life expectancy, standardised rates and inequality along simulated paths. */
#pragma once

#include "core/forecasts/rate_paths.h"
#include "core/life_tables/life_table.h"
#include "core/rates/standards.h"

typedef struct ForecastOptions
{
	int horizon;
	const Standard *standard; /* NULL for as much of ESP2013 as the ages cover */
	LifeOptions life;
	double per;
	const char *const *names; /* of the groups, or NULL for one population */
	bool with_cohort; /* for one population, whose paths must be cohort_steps longer than the horizon */
} ForecastOptions;

/* Measures are step by indicator. */
typedef struct ForecastIndicators
{
	int per_step;
	Measure *measures;
	const char **groups; /* by indicator */
	double end;          /* of the ages that they cover */
	Status *statuses;    /* by indicator: what concerns the data behind it */
} ForecastIndicators;

/* The steps that a cohort needs to reach the last age. */
int cohort_steps(const Lattice *data);
/* Refuses too large a forecast. It needs no model, and is called before one is fitted. */
void check_indicator_size(ForecastOptions options, int groups, Simulation simulation);
ForecastIndicators forecast_indicators(RatePaths *paths, ForecastOptions options, Simulation simulation);
