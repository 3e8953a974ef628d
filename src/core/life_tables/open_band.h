/* The ages at death within a life table's open band, for measures of their spread. */
#pragma once

#include "core/life_tables/life_table.h"

#define TAIL_BANDS 32

/* The same table with its open band cut into TAIL_BANDS narrow ones. It lasts until the rates are set again.
 */
const LifeTable *with_detailed_tail(const LifeTable *table);
