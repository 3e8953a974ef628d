/* Gathering the covariates that terms name from a whole-row argument. */
#pragma once

#include "pg/glue/state.h"

#include "core/regression/patterns.h"

/* The last tallies of such an aggregate. */
enum
{
	TALLY_NULL_COVARIATES = TALLIES - 2,
	TALLY_INCOMPLETE
};

/* A key is the variables, then the aggregate's own words. */
#define MOST_KEY_WORDS (MAX_VARIABLES + 3)

typedef struct CovariateArgs
{
	int row; /* the terms follow it; the call may end before either */
	int parts;
	CellShape shape; /* with the aggregate's own key words only */
} CovariateArgs;

/* Returns the state and sets the variables' words. If a covariate is NULL, the row is tallied and `usable` is
 * false. */
State *gather_covariates(FunctionCallInfo fcinfo, const CovariateArgs *args, uint64_t *key, bool *usable);

typedef struct Covariates
{
	const char *texts[PARTS];
	Terms *terms;
	Patterns patterns;
	Status status;
} Covariates;

/* The first `own_numbers` of the aggregate's own key words are numbers that belong to the pattern. */
Covariates gathered_covariates(const State *state, int parts, int own_numbers);

/* Whether a row has both figures. One that has only one is tallied, and makes counts_problem return a status.
 */
static inline bool
has_counts(State *state, double deaths, double exposure)
{
	if (unlikely(!isnan(deaths) != !isnan(exposure)))
		sum_add(&state->tallies[TALLY_INCOMPLETE], 1);
	return !isnan(deaths + exposure);
}

Status counts_problem(const State *state);
