/*
 * The slope and relative indices of inequality from regression within ages. Each group's ridit is its own in
 * each band of the standard, as schooling differs between cohorts (Mackenbach and Kunst 1997; Moreno-Betancur
 * et al. 2015).
 */
#pragma once

#include "core/indicators/compared_groups.h"

/* The standard's mean of each band's least-squares slope of the rates on the ridits. */
Figure adjusted_slope_index(const ComparedGroups *groups);

/* By Poisson regression on the ridits, with a level for each band. */
Figure adjusted_relative_index(const ComparedGroups *groups);
