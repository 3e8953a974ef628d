/* Adding up cells whose bands differ, by pooling those that overlap. */
#pragma once

#include "core/schedules/cells.h"

/* Takes cells in order of group, period and age. A missing end, that of a last band, overlaps all older ages.
 */
Cells pool_overlapping_bands(const Cells *cells);
/*
 * The ends that one population's numeric ages most likely mean, where another's may differ. Single years and
 * bands keep their usual width across missing rows. The end of a last band that may be open stays missing.
 */
double *likely_ends(const Cells *cells);
