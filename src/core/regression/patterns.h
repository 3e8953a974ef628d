/* Covariate patterns: the distinct rows that a regression is fitted to. */
#pragma once

#include "core/base/accumulator.h"
#include "core/regression/terms.h"
#include "core/base/statuses.h"

/* Cells of an accumulator, with their variables' values. The cells of a pattern are neighbours in `cells`. */
typedef struct Patterns
{
	int count, width;
	double *values;      /* pattern by variable */
	int *cells, *starts; /* starts has one more element than there are patterns */
	double *deaths, *exposure;
} Patterns;

static inline const double *
pattern_values(const Patterns *patterns, int pattern)
{
	return patterns->values + (size_t) pattern * patterns->width;
}

/* Groups cells by their values, which are cell by variable. Deaths and exposure are left to be filled.
 * Patterns lie together by the leading variable, unless that is -1, as an absorbed factor's are read
 * together. */
Patterns group_patterns(const double *values, int cell_count, int width, int leading);
/* Adds each of the cells' sums to an array by pattern. */
void sum_by_pattern(const Patterns *patterns, const Accumulator *cells, double *const *sums);
/* Makes each factor's first category its reference: the one named, or else the first with deaths. Returns a
 * status. */
Status choose_references(Terms *terms, Patterns *patterns);
