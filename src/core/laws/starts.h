/* Finding a law's optimum unaided: each start in its table is climbed roughly, and the best to the top. */
#pragma once

#include "core/laws/hazard.h"
#include "core/schedules/cells.h"

/* The best fit of each law to one schedule, found when it is first asked for. */
typedef struct LawSearch LawSearch;

LawSearch *new_law_search(const Schedule *selected, const Curve *standard, double standard_c);
/* Returns the law's working values, or NULL if no start has a likelihood. */
const double *best_working_values(LawSearch *search, const Law *law, bool *converged);
/* Holds parameters of one law at zero; `zeros` has a bit for each. */
void hold_at_zero(LawSearch *search, const Law *law, int zeros);
int held_at_zero(const LawSearch *search, const Law *law);
