/* The deaths that would not occur at a vanguard group's rates (Shkolnikov et al. 2009, formula 3). */
#pragma once

#include "core/base/estimate.h"
#include "core/schedules/schedule.h"

typedef enum Attribution
{
	SHARE_BY_EXPOSURE, /* the paper's: the groups' SMRs weighted by exposure */
	SHARE_OF_DEATHS,   /* weighted by expected deaths */
	NUMBER_OF_DEATHS
} Attribution;

/* With no name, the vanguard is the group with the lowest SMR against the whole. */
Estimate attributable_risk(Groups groups, const char *vanguard, Attribution attribution, AgeRange range,
                           double level);

/* The paper's share, from rates and sizes by group and band. */
double attributable_share(const double *rates, const double *sizes, int groups, int bands, int vanguard);
int lowest_mortality_group(const Groups *aligned);
