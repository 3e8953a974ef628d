/* Back-testing with a rolling origin: forecasts from earlier periods are compared with what then happened. */
#pragma once

#include "core/forecasts/forecast_indicators.h"
#include "core/forecasts/surface_model.h"

typedef struct BacktestOptions
{
	const SurfaceForm *form; /* NULL for the combined forecast */
	int least_cohort_cells;
	const char *measure; /* sdr or life_expectancy; with groups, each group's own */
	const double *jump_offs;
	int jump_off_count; /* zero for every fifth period, counted back from the end */
	ForecastOptions forecast;
	Simulation simulation;
} BacktestOptions;

/* Sums over the forecasts of one horizon. */
typedef struct Score
{
	int count, limited;
	double errors, absolute_errors, covered, widths;
} Score;

/* By horizon. */
Score *backtest(const Cells *surfaces, int count, BacktestOptions options, Status *status);
