/* In a register, an age that has no cell is one at which nobody was at risk. */
#pragma once

#include "core/schedules/cells.h"

/* With a band of zeros for each year of age from `from` up to `to` that it lacks. Either may be missing. */
Schedule with_empty_ages(const Schedule *schedule, double from, double to);

/* The end of the highest band that any cell has. */
double highest_end(const Cells *cells);

/* Gives a register's groups the ages that any of them has. A group with no cells stays so. */
void give_common_ages(Schedule *schedules, int count);
