/* Life expectancy, standardised rates and inequality along simulated paths. */
#pragma once

#include "core/base/simulation.h"
#include "core/forecasts/surface_model.h"
#include "core/labels/sex_label.h"
#include "core/rates/standards.h"

typedef struct ForecastOptions
{
	int horizon;
	bool from_observed;
	const Standard *standard; /* NULL for as much of ESP2013 as the ages cover */
	Sex sex;
	double per;
} ForecastOptions;

/* Measures are step by indicator. */
typedef struct ForecastIndicators
{
	int per_step;
	Measure *measures;
	const char **groups; /* by indicator */
	const char *status;
} ForecastIndicators;

/* Of one model if there are no names, and otherwise of groups whose models share their common trend. */
ForecastIndicators forecast_indicators(const SurfaceModel *models, const char *const *names, int count,
                                       ForecastOptions options, Simulation simulation);
