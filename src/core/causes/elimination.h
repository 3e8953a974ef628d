/* Each cause's lifetime risk, and life expectancy without it (Chiang 1968; Preston, Heuveline and Guillot
 * 2001). */
#pragma once

#include "core/life_tables/life_table.h"

typedef struct Elimination
{
	double expectancy_without;
	Estimate risk, gain;
} Elimination;

/* One for each cause. The causes share one exposure, and may lack the ages at which they have no deaths. */
Elimination *eliminate_causes(const Groups *causes, AgeRange range, LifeOptions options, double level);
