/* Cells split into their groups, and put together again. */
#pragma once

#include "core/schedules/cells.h"

typedef struct Groups
{
	int count;
	const char **names;
	Cells *members; /* with room for one more, such as a standard */
	Status status;
	Cells ungrouped; /* the rows with no group */
} Groups;

Groups split_groups(const Cells *cells);

/* It keeps no loadings. The result has the columns of `like`. */
Cells joined_groups(const Groups *groups, const Cells *like);

/* The note on rows with no group, or NULL if there are none. */
Status ungrouped_note(const Cells *ungrouped, Amounts grouped);

/* The statuses of the groups themselves, for a result about all of them. */
Status members_status(const Groups *groups);

/* The named group's index. An unknown name is an error that lists the groups. */
int find_group(const char *name, const char *const *names, int count);
