/* The table that offices publish: each group's levels by period, the inequality between the groups, and their
 * changes. */
#pragma once

#include "core/indicators/table_period.h"

typedef struct TableOptions
{
	const Standard *standard; /* NULL for ESP2013 */
	WindowOptions windows;
	NameArray ranks, unranked;
	AgeRange range;
	LifeOptions life;
	double min_deaths, per;
	Simulation simulation; /* with negative draws, each method makes its usual number */
	TableContents contents;

	/* The rest is for a bulletin. The period is missing for the latest earlier one that does not overlap. */
	bool is_bulletin;
	double change_from;
	const bool *is_accepted; /* by StatusName, or NULL */
} TableOptions;

typedef struct IndicatorRow
{
	Window period;
	const char *group, *indicator, *measure;
	Estimate estimate, change;
	double deaths;
} IndicatorRow;

typedef struct IndicatorSink
{
	void (*take)(void *context, const IndicatorRow *row);
	void *context;
} IndicatorSink;

/* One population is a single group with no names. Returns why there are no rows, if there are none. */
Status indicator_table(const Groups *surfaces, TableOptions options, IndicatorSink sink);
