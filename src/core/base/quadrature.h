/* Gauss-Legendre rules on the interval from 0 to 1. GSL's tables are allocated with malloc, which a cancel
 * would leak. */
#pragma once

#include "core/base/runtime.h"

#define COARSE_NODES 3
#define FINE_NODES 5

static const double coarse_nodes[COARSE_NODES] = {0.1127016653792583, 0.5, 0.8872983346207417};
static const double coarse_weights[COARSE_NODES] = {5 / 18., 8 / 18., 5 / 18.};
static const double fine_nodes[FINE_NODES] = {0.04691007703066800, 0.2307653449471585, 0.5,
                                              0.7692346550528415, 0.9530899229693320};
static const double fine_weights[FINE_NODES] = {0.1184634425280945, 0.2393143352496832, 64 / 225.,
                                                0.2393143352496832, 0.1184634425280945};
