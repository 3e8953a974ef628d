/* Regression on covariate patterns, for any likelihood that sees a pattern through its linear predictors. */
#pragma once

#include "core/regression/design.h"
#include "core/regression/family.h"
#include "core/regression/patterns.h"
#include "core/base/statuses.h"

typedef struct Regression
{
	Design design;
	int count; /* of columns; zero if the fit failed */
	double *parameters, *covariance;
	Status *notes; /* for each column, why it has no estimate, or NULL */
	/* The data says nothing of these combinations of the parameters. */
	int null_count;
	double *null_space;
	double rank, log_likelihood, aic;
	bool converged;
	Status status;
	double *predictors; /* pattern by part, from the fit alone; missing where no deaths are expected */
} Regression;

Regression fit_regression(const Terms *terms, const Patterns *patterns, const Family *family);
Regression no_regression(Status status);
