/* The categories of an absorbed factor. Each has a level of its own, which is found from the other
 * parameters. */
#pragma once

#include "core/base/envelope.h"
#include "core/regression/matrix_entry.h"
#include "core/regression/patterns.h"

typedef struct Strata
{
	int count;              /* zero if nothing is absorbed */
	int *starts, *patterns; /* a stratum's patterns are neighbours */
	double *sums;           /* by place: of the entries of the stratum at hand, times their weights */
	int *places, place_count;
	bool *is_placed;
} Strata;

Strata new_strata(const Terms *terms, const Patterns *patterns, int columns);

/* Gathers a stratum's entries, and then takes from the information what its own level explains of them. */
void add_to_stratum(Strata *strata, const Entry *entries, int count, double weight);
void absorb_stratum(Strata *strata, double total_weight, Envelope *information);
