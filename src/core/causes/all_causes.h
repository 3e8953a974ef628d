/* The deaths from all causes: those of the cause that stands for all, or else the sum of the causes. */
#pragma once

#include "core/schedules/groups.h"

/* `total` gets the index of the cause that stands for all, or -1. */
Schedule all_causes(const Groups *causes, int *total);
