/* The indicators of a projection, with prediction intervals. */
#pragma once

#include "core/base/estimate.h"
#include "core/life_tables/life_table.h"
#include "core/projections/scenarios.h"
#include "core/rates/standards.h"

typedef struct Indicator
{
	const char *name, *group;
	Estimate estimate;
} Indicator;

typedef struct IndicatorPlan IndicatorPlan;

/* The standard may be NULL. Returns NULL, and sets the projection's status, if it does not suit the ages. */
IndicatorPlan *plan_indicators(Projection *projection, const Standard *given_standard, LifeOptions life,
                               double per);
/* With prediction intervals from the scatter around the lines, and from changes of trend. */
Indicator *project_indicators(IndicatorPlan *plan, double period, double level, int *count);
/* The same rows, for a projection that has failed. */
Indicator *missing_indicators(const TrendModel *model, Status status, int *count);
