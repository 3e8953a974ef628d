/* Summary measures of inequality between groups that have one value each. */
#pragma once

#include "core/base/simulation.h"
#include "core/inequality/group_values.h"

typedef struct SummaryOptions
{
	const char *reference; /* NULL for the best group */
	bool higher_is_worse;
	bool log_linear;
} SummaryOptions;

int summary_measure_count(bool with_ranked);
const char *summary_measure_name(int measure);
/* Every measure is there, if only with a status. */
Measures summary_measures(const GroupValues *given, SummaryOptions options, Simulation simulation);
