/* Groups' surfaces as one schedule for each period and group, and one for all groups together. */
#pragma once

#include "core/surfaces/regroup.h"

typedef struct PeriodSchedules
{
	double period;
	Schedule *members; /* one for each group; with no cells where the group has none in this period */
	Schedule total;    /* its status names the groups that lack a part of the period */
	Schedule ungrouped;
	Status status; /* what concerns every row of the period */
} PeriodSchedules;

typedef struct Periods
{
	int count;
	PeriodSchedules *items;
	double first_age;
} Periods;

/* Periods are pooled as the grid says, and ages are left as they are. Too many rows are refused at once. */
Periods period_schedules(const Groups *surfaces, Grid grid, double rows_per_period);
