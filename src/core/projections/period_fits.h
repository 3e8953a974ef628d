/* A Poisson model of each period, and lines through the periods (Shkolnikov et al. 2009). */
#pragma once

#include "core/rates/standards.h"
#include "core/base/simulation.h"
#include "core/life_tables/life_table.h"
#include "core/regression/regression.h"

/* A cell is a group at an age. A line through each coefficient is a line through each cell's log rate, which
 * is what is kept. */
typedef struct TrendModel
{
	int period_count, band_count, group_count, coefficient_count;
	double *periods, *ages, *ends;
	const char **groups, *vanguard;
	double *log_rates, *exposure; /* period by cell */
	const char **terms, **categories;
	double *coefficients, *se; /* period by coefficient */
	double log_likelihood, deviance, aic;
	bool converged;
	const char *status;
} TrendModel;

/* After the variables, each of these cells' keys and values has these. */
enum
{
	TREND_AGE,
	TREND_END,
	TREND_PERIOD,
	TREND_KEYS
};

/* The patterns' values are the variables and then TREND_KEYS more. */
TrendModel fit_trend(Terms *terms, Patterns *patterns);
TrendModel no_trend_model(const char *status);

/* The least-squares line through a column of a table by period, without its missing values. */
typedef struct Line
{
	double centre, mean, slope, slope_se, spread;
	int count;
} Line;

Line fit_line_through(const TrendModel *model, const double *table, int columns, int column);

static inline double
line_at(Line line, double period)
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
	Line *rate_lines, *share_lines;
	double *rates, *shares, *sizes; /* by cell, as `project` last set them */
	const char *status;             /* with no cells, why */
} Projection;

Projection new_projection(const TrendModel *model, ScenarioOptions options);
/* If `scatter` is a period's index, that period's distance from the lines is added. */
void project(Projection *projection, double period, int scatter);

typedef struct Indicator
{
	const char *name, *group;
	Estimate estimate;
} Indicator;

typedef struct IndicatorPlan IndicatorPlan;

/* NULL, and the projection's status, if the standard does not suit the ages. */
IndicatorPlan *plan_indicators(Projection *projection, const Standard *standard, Sex sex, double per);
/* With prediction limits from the scatter around the lines. */
Indicator *project_indicators(IndicatorPlan *plan, double period, double level, int *count);
/* The same rows, for a projection that has failed. */
Indicator *missing_indicators(const TrendModel *model, const char *status, int *count);
