/* Poisson regression of deaths on exposure. */
#pragma once

#include "core/base/estimate.h"
#include "core/regression/nesting.h"

/* A cell's sums. The last two are over rows with exposure, and give the statistics of the rows as they were.
 */
enum
{
	POISSON_DEATHS,
	POISSON_EXPOSURE,
	POISSON_EXPOSED_DEATHS,
	POISSON_SQUARES,
	POISSON_SUMS
};

/* Sums over all rows with exposure. */
enum
{
	POISSON_ROWS,
	POISSON_LOG_RATES,
	POISSON_SATURATED,
	POISSON_TALLIES
};

typedef struct PoissonModel
{
	Regression fit;
	double deviance, null_deviance, pearson_chi_square, pseudo_r2, dispersion, rows, residual_df, deaths;
} PoissonModel;

void poisson_add_row(Sum *cell, Sum *tallies, double deaths, double exposure);

/* Its log-likelihood is that of the patterns, less that of their own rates. */
Regression fit_poisson_patterns(const Terms *terms, const Patterns *patterns);
PoissonModel fit_poisson(Terms *terms, Patterns *patterns, const Accumulator *cells, const Sum *tallies);
/* A status for mistakes in the rows, or NULL. The cells keep traits, as row_checks.h has them. */
Status pattern_doubts(const Patterns *patterns, const Accumulator *cells, int first_slice_word);
PoissonModel no_poisson_model(Status status);

/* The rate of a profile, or its ratio to that of `against`. */
Estimate poisson_rate(const PoissonModel *model, const Profile *profile, const Profile *against, double per,
                      double level, bool quasi);
/* The model's own, and a note if errors that are not quasi-Poisson ones are much too small. */
Status poisson_status(const PoissonModel *model, bool quasi);
RatioTest poisson_ratio_test(const PoissonModel *a, const PoissonModel *b);
