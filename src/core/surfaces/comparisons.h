/* Comparing surfaces cell by cell (Barbi 2008). */
#pragma once

#include "core/base/estimate.h"
#include "core/surfaces/lattice.h"

/*
 * Each cell is that of the population with the lowest rate among those with enough deaths, and the first of
 * equals. Where none has enough, it is that of all together, and has no holder.
 */
Cells best_practice(const Groups *populations, double least_deaths);
/* The cause with the most deaths, and the first of equals; -1 if there are none. The total is missing if one
 * is. */
int leading_cause(const Lattice *causes, int count, int cell, double *total);
/* With Wilson's interval for a's share of the deaths in both. */
Estimate cell_rate_ratio(const Lattice *a, const Lattice *b, int cell, double deviate);

/* The probability of dying in a cell of the best practice; with its rate, and why either may be missing. */
double record_probability(const Cells *best, int cell, double *rate, Status *status);
