/* Totals that no one dimension shows: a column that sums its neighbours, and a year among its weeks or
 * months. */
#pragma once

#include "core/files/totals.h"

/* Adds what it learns of dashes to the check. */
void omit_total_columns(Table *table, TotalsCheck *check, Findings *findings);
void omit_whole_years(Table *table, Findings *findings);
