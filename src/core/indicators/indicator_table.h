/* The table that offices publish: each group's levels by period, and the inequality between the groups. */
#pragma once

#include "core/base/simulation.h"
#include "core/life_tables/life_table.h"
#include "core/rates/standards.h"

typedef struct IndicatorOptions
{
	const Standard *standard; /* NULL for ESP2013 */
	double period_width, first_period;
	int rank_count;
	const char **ranks; /* the groups in order, or NULL */
	AgeRange range;
	LifeOptions life;
	double min_deaths, per;
	Simulation simulation; /* with negative draws, each method makes its usual number */
} IndicatorOptions;

typedef struct IndicatorRow
{
	double period;
	const char *group, *indicator, *measure;
	Estimate estimate;
} IndicatorRow;

typedef struct IndicatorSink
{
	void (*take)(void *context, const IndicatorRow *row);
	void *context;
} IndicatorSink;

/* One population is a single group with no names. */
void indicator_table(const Groups *surfaces, IndicatorOptions options, IndicatorSink sink);
