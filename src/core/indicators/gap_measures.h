/* The measures of inequality of a bulletin, each with a standard error. */
#pragma once

#include "core/indicators/compared_groups.h"

/* Those of its own come first. The others are those of summary.h, in its order. */
typedef enum GapMeasure
{
	GAP_GINI,
	GAP_AID,
	GAP_ABSOLUTE_RANGE,
	GAP_RELATIVE_RANGE,
	GAP_SLOPE_INDEX,
	GAP_RELATIVE_INDEX,
	GAP_ADJUSTED_SLOPE_INDEX,
	GAP_ADJUSTED_RELATIVE_INDEX,
	FIRST_SUMMARY_MEASURE
} GapMeasure;

int gap_measure_count(void);
const char *gap_measure_name(int measure);
bool needs_ranks(int measure);

/* The adjusted indices are for standardised rates alone. */
bool suits_level(int measure, LevelKind kind);

/* Several measures of the same groups share one simulation, which is run when the first needs it. */
typedef struct GapMeasures
{
	const ComparedGroups *groups;
	Simulation simulation; /* with negative draws, the usual number */
	Measures simulated;
} GapMeasures;

/* The ranges and indices are above 0, or above 1, where the worst-off fare worse. */
Figure gap_measure(GapMeasures *measures, int measure);

/* With negative draws, the method's usual number, and the most groups for which all of them are made. */
Simulation with_usual_draws(Simulation simulation, int usual_draws, int few_groups);
