/* The population total variation: how far groups' ages at death are from those of all. */
#pragma once

#include "core/schedules/groups.h"

/* One band's part of the population total variation, from deaths by group and band. */
double ptv_contribution(const double *deaths, int groups, int bands, int band);
double population_total_variation(const double *deaths, int groups, int bands);
/* From cells whose `deaths` are a life table's. `warning` is set if the groups' ages differ. */
double ptv_of_cells(const Groups *groups, Status *warning);
