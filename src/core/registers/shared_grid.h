/* Groups as dense tables on the cells that any of them has, for sharing deaths out among them. */
#pragma once

#include "core/schedules/groups.h"

typedef struct SharedGrid
{
	int groups;       /* the rows with no group, if there are any, are the last */
	Cells places;     /* each cell's period, age and end, with no figures */
	Cells *members;   /* each has every place */
	bool **was_given; /* by group and place */
} SharedGrid;

/* Groups whose bands overlap are refused. Schedules get the period zero. */
SharedGrid new_shared_grid(const Groups *groups, const Cells *like);

/* The groups again, without those that are dropped, and without the empty cells that were not given. */
Cells gridded_cells(const SharedGrid *grid, const Groups *groups, const bool *is_dropped, const Cells *like,
                    Status notes);
