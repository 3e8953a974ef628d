/* One group's level against that of all groups together, and its rank among them. */
#pragma once

#include "core/indicators/compared_groups.h"

/* To first order, its error is that of the group's level and that of all groups', each times a coefficient.
 */
typedef struct GroupFigure
{
	Estimate estimate;
	double of_own, of_total;
} GroupFigure;

/* The group is part of all groups together, so their errors are correlated. `deaths` is the group's schedule.
 */
GroupFigure against_total(const Level *own, const Level *total, const Schedule *deaths, bool is_ratio,
                          double level);

/*
 * Each group's place, with 1 for the lowest mortality. Its interval holds the places that Bonferroni's tests
 * against all other groups leave open (Mogstad et al. 2024). A group that is not measured has none.
 */
Estimate *group_ranks(const ComparedGroups *groups);
