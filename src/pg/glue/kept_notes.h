/* The statuses of the values that an aggregate gathers. Each belongs to one of its cells, or to none. */
#pragma once

#include "core/base/statuses.h"
#include "pg/glue/state.h"

#define NO_CELL (-1)

void keep_status(State *state, int cell, Status status);

/*
 * The status of each owner. `owners` gives each cell's owner, or -1; without it all cells have owner zero.
 * One more status at the end is that of the cells with no owner, and of no cell.
 */
Status *kept_statuses(const State *state, const int *owners, int owner_count);
