/* Orders that are found again for every draw of a simulation. */
#pragma once

#include "core/base/runtime.h"

/* As ascending_order, from an earlier order. It keeps no memory. */
void restore_order(const double *values, int *order, int count);
