/*
 * A surface has no field for a status. So it holds each code in a cell of its own, after the cells of the
 * group that the code is about. Such a cell has no period, age or figures, and a negative end. One more
 * such cell marks a register's surfaces.
 */
#pragma once

#include "core/schedules/cells.h"

Cells with_doubt_cells(const Cells *surface);

/* Turns those cells into the statuses. */
void take_doubt_cells(Cells *surface);
