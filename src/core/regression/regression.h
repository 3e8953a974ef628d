/* Regression on covariate patterns, for any likelihood that sees a pattern through its linear predictors. */
#pragma once

#include "core/base/accumulator.h"
#include "core/base/estimate.h"
#include "core/regression/design.h"

/* Cells of an accumulator, with their variables' values. The cells of a pattern are neighbours in `cells`. */
typedef struct Patterns
{
	int count, width;
	double *values;      /* pattern by variable */
	int *cells, *starts; /* starts has one more element than there are patterns */
	double *deaths, *exposure;
} Patterns;

/* A pattern's log-likelihood, with its gradient and information in the linear predictors. */
typedef struct Contribution
{
	double value, gradient[PARTS], information[PARTS][PARTS];
} Contribution;

typedef struct Family
{
	void *context;
	void (*contribute)(void *context, int pattern, const double *predictors, Contribution *contribution);
	/* For sandwich errors, or NULL: sets `information` to the sum of the rows' squared scores. */
	void (*square_scores)(void *context, int pattern, const double *predictors, Contribution *contribution);
} Family;

#define NO_SLOPE_STATUS                                                                                      \
	"a slope cannot be estimated, as deaths are too few or lie at the edge of the ages followed; use fewer " \
	"terms or more ages"

typedef struct Regression
{
	Design design;
	int count; /* of columns; zero if the fit failed */
	double *parameters, *covariance;
	const char **notes; /* for each column, why it has no estimate, or NULL */
	/* The data says nothing of these combinations of the parameters. */
	int null_count;
	double *null_space;
	double rank, log_likelihood, aic;
	bool converged;
	const char *status;
	double *predictors; /* pattern by part, from the fit alone; missing where no deaths are expected */
} Regression;

static inline const double *
pattern_values(const Patterns *patterns, int pattern)
{
	return patterns->values + (size_t) pattern * patterns->width;
}

/* Groups cells by their values, which are cell by variable. Deaths and exposure are left to be filled. */
Patterns group_patterns(const double *values, int cell_count, int width);
/* Adds each of the cells' sums to an array by pattern. */
void sum_by_pattern(const Patterns *patterns, const Accumulator *cells, double *const *sums);
/* Makes each factor's first category its reference: the one named, or else the first with deaths. Returns a
 * status. */
const char *choose_references(Terms *terms, Patterns *patterns);

Regression fit_regression(const Terms *terms, const Patterns *patterns, const Family *family);
Regression no_regression(const char *status);

/* A weighted sum of parameters. */
typedef struct Combination
{
	int count;
	int *columns;
	double *weights;
} Combination;

/* With room for two patterns. */
Combination new_combination(const Regression *model);
/* Adds a pattern's linear predictors, each times its weight. */
void add_pattern(Combination *combination, const Regression *model, const double *pattern,
                 const double weights[PARTS]);
/* With its standard error but no limits; missing if the data says nothing of it. */
Estimate combination_estimate(const Regression *model, const Combination *combination);
