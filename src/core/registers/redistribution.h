/* Sharing out unknown groups and ill-defined causes, and calibrating groups to national rates. */
#pragma once

#include "core/schedules/cells.h"

/* A source that is NULL stands for the rows with no group. Causes have one exposure, and groups share theirs.
 */
Cells redistribute(const Cells *groups, const char *const *sources, int source_count, bool are_causes);

/* In each of the reference's cells, the groups together get its rate. */
Cells calibrate(const Cells *groups, const Cells *reference);
