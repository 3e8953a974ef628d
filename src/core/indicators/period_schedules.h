/* Groups' surfaces as one schedule for each group, and one for all together, in each of a table's periods. */
#pragma once

#include "core/surfaces/regroup.h"

/* A table's period: those of the data from `from` up to, not including, `to`. Missing if the data has none.
 */
typedef struct Window
{
	double from, to;
} Window;

typedef struct WindowOptions
{
	/* Each may be missing. With a step, the windows roll on from the first period, and only full ones count.
	 */
	double width, step, first;
	double open_age;
	bool counts_ungrouped; /* in all groups together */
} WindowOptions;

typedef struct Windows
{
	int count;
	Window *items;
	double first_age; /* of any group in any window */

	const Groups *surfaces;
	WindowOptions options;
	int period_count;
	double *periods, period_step; /* of the data */
	struct SurfaceFacts *facts;   /* for each group, and then for the rows with none */
} Windows;

Windows new_windows(const Groups *surfaces, WindowOptions options);

/* This must come before any schedules. It is a step of its own, so that too large a table is refused before
 * it. */
void study_surfaces(Windows *windows);

typedef struct PeriodSchedules
{
	Schedule *members; /* one for each group; with no cells where the group has none in this period */
	Schedule total;    /* its status names the groups that lack a part of the period */
	Status status;     /* what concerns every row of the period */
} PeriodSchedules;

PeriodSchedules window_schedules(const Windows *windows, Window window);
