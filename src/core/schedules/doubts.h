/*
 * Doubts that arise while rows are gathered. A surface has no field for a status, so it holds them in one
 * last cell, which has no period, age or figures, and the negative of their set as its end.
 */
#pragma once

#include "core/schedules/cells.h"

typedef enum Doubt
{
	DOUBT_REPEATED_EXPOSURE = 1,
	DOUBT_TOTAL_ROWS = 2,
	DOUBT_SKIPPED_CELLS = 4,
	DOUBT_SKIPPED_ROWS = 8
} Doubt;

/* NULL for none. */
const char *doubts_text(unsigned doubts);
unsigned doubts_in(const char *status);

/* With that last cell, if the status holds a doubt. */
Cells with_doubt_cell(const Cells *surface);
/* Turns that cell, if it is there, into the status. */
void take_doubt_cell(Cells *surface);
