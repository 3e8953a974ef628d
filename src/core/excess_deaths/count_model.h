/* A Poisson regression on a few columns for each row, as the baselines need by the thousand. */
#pragma once

#include "core/base/envelope.h"

#define MOST_ROW_ENTRIES 6

/* Its columns ascend. */
typedef struct CountRow
{
	int count, columns[MOST_ROW_ENTRIES];
	double values[MOST_ROW_ENTRIES];
} CountRow;

/* A row's place in the fit. */
typedef struct Observation
{
	const CountRow *row;
	double deaths, exposure;
} Observation;

typedef struct CountModel
{
	int columns, rank;
	double *parameters, chi_square;
	Envelope factor; /* of the information */
	bool converged;
} CountModel;

/* The first column is the intercept. */
CountModel fit_counts(const Observation *observations, int count, int columns);
/*
 * From the given parameters, which are overwritten with the fit. `first` is the envelope of the information,
 * and the rows need no intercept.
 */
CountModel refit_counts(const Observation *observations, int count, int columns, const int *first,
                        double *parameters);
double expected_count(const CountModel *model, const CountRow *row, double exposure);
/* The Poisson variance of a sum of expected counts, from its gradient, which is overwritten. */
double variance_of_sum(const CountModel *model, double *gradient);

static inline void
add_row_gradient(const CountRow *row, double expected, double *gradient)
{
	for (int e = 0; e < row->count; e++)
		gradient[row->columns[e]] += expected * row->values[e];
}
