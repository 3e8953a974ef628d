/* Choosing the number of joinpoints, as the National Cancer Institute's program does. */
#pragma once

#include "core/base/simulation.h"
#include "core/joinpoints/joined_lines.h"

typedef enum Selection
{
	BY_WEIGHTED_BIC,
	BY_BIC,
	BY_PERMUTATION
} Selection;

typedef struct JoinpointOptions
{
	int fewest, most;
	Selection selection;
	Simulation simulation; /* of the permutation test */
} JoinpointOptions;

/* Returns the Joinpoint program's default maximum for so many independent points. */
int usual_most_joinpoints(const Points *points);
/* Returns the weighted or the plain Bayesian information criterion (BIC). */
double selection_criterion(const Points *points, const JoinedLines *lines, Selection selection);
/* Below this, a sum of squares is rounding. */
double least_sse(const Points *points);
JoinedLines select_joinpoints(const Points *points, JoinpointOptions options);
/* Each point's residual times the root of its weight. */
double *weighted_residuals(const Points *points, const JoinedLines *lines);
/* Sets `y` to the lines plus such residuals. */
void add_residuals(const Points *points, const JoinedLines *lines, const double *residuals, double *y);
/* Normal errors with this standard deviation, which are correlated as those of rolling periods are. */
void draw_rolling_errors(const Points *points, double deviation, const gsl_rng *random, double *errors);
