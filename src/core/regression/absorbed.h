/* The Poisson likelihood with an absorbed factor, whose levels make each category's expected deaths its
 * observed ones. */
#pragma once

#include "core/regression/model_matrix.h"

typedef struct Absorbed
{
	const ModelMatrix *matrix;
	const Patterns *patterns;
	double *log_rates, *expected; /* by pattern, as they were last evaluated */
	double at_own_rates; /* the part of the likelihood that is taken off, as it is without absorbing */
} Absorbed;

/* Leaves out the strata without deaths, which say nothing. Sets the number of those with exposure. */
Absorbed new_absorbed(const ModelMatrix *matrix, const Patterns *patterns, int *exposed_strata);
double evaluate_absorbed(void *absorbed, const double *parameters, double *gradient, Envelope *information);
/* How far a step of the parameters moves each pattern's log rate, once the levels have followed. */
double *absorbed_changes(const Absorbed *absorbed, const double *step);
