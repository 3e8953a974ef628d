/* Lines through the periods, and the rates and shares that they project under a scenario. */
#pragma once

#include "core/projections/period_fits.h"
#include "core/base/statuses.h"

/* The least-squares line through a column of a table by period, without its missing values. */
typedef struct PeriodLine
{
	double centre, mean, slope, slope_se, spread;
	int count;
} PeriodLine;

PeriodLine fit_line_through(const TrendModel *model, const double *table, int columns, int column);

static inline double
line_at(PeriodLine line, double period)
{
	return line.mean + line.slope * (period - line.centre);
}

typedef enum Scenario
{
	CONTINUED,
	FROZEN_INEQUALITY,
	FROZEN_COMPOSITION,
	FROZEN_BOTH,
	CLOSING_GAPS
} Scenario;

typedef struct ScenarioOptions
{
	Scenario scenario;
	double frozen_at;                   /* missing for the last period */
	double target_share, target_period; /* of CLOSING_GAPS */
	bool smooth;                        /* observed periods follow the lines too */
} ScenarioOptions;

typedef struct Projection
{
	const TrendModel *model;
	ScenarioOptions options;
	int cells, frozen, vanguard;
	double *observed_shares; /* period by cell */
	PeriodLine *rate_lines, *share_lines;
	double *rates, *shares, *sizes; /* by cell, as `project` last set them */
	Status status;                  /* with no cells, why */
} Projection;

Projection new_projection(const TrendModel *model, ScenarioOptions options);
/* If `scatter` is a period's index, that period's distance from the lines is added. */
void project(Projection *projection, double period, int scatter);
