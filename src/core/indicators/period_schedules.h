/* Groups' surfaces as one schedule for each period and group, and one for all groups together. */
#pragma once

#include "core/schedules/cells.h"

typedef struct PeriodSchedules
{
	double period;
	Schedule *members; /* one for each group; with no cells where the group has none in this period */
	Schedule total;
	Status status;
} PeriodSchedules;

typedef struct Periods
{
	int count;
	PeriodSchedules *items;
	double first_age;
} Periods;

/* Periods are pooled to `width` if that is not missing, counting from `first` or from zero. Too many for the
 * caller's rows are refused at once. */
Periods period_schedules(const Groups *surfaces, double width, double first, double rows_per_period);
/* The age from which to pool a register's oldest ages, whose last band is closed but empty beyond; or
 * missing. */
double extinct_open_age(const PeriodSchedules *period, int groups);
