/* Adding up cells whose bands differ, by pooling those that overlap. */
#pragma once

#include "core/ages/cells.h"

/* Takes cells in order of group, period and age. A missing end overlaps nothing. */
Cells pool_overlapping_bands(const Cells *cells);
