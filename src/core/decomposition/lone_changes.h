/* What one group's cell moves a population's measure by, without computing the measure again. */
#pragma once

#include "core/decomposition/stepwise.h"

/* Each takes a Population. */
void lone_rate_changes(void *population, Replacement replacement, double *changes);
void lone_aid_changes(void *population, Replacement replacement, double *changes);
void lone_gini_changes(void *population, Replacement replacement, double *changes);
