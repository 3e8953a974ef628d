/* Forecasts of a surface model, from simulated paths of its period and cohort terms. */
#pragma once

#include <gsl/gsl_rng.h>

#include "core/base/envelope.h"
#include "core/forecasts/surface_model.h"

/* A first-order autoregression: each deviation is phi times the one before, plus a shock of size sigma. */
typedef struct Ar1
{
	double phi, sigma;
} Ar1;

typedef struct Forecaster
{
	const SurfaceModel *model;
	int steps; /* zero, and a status, if the model has no forecast */
	double step;
	/* The first indices follow a multivariate random walk with drift, and the rest an autoregression. */
	int random_walks;
	double drift[MOST_INDICES], span, degrees_of_freedom;
	Envelope shocks;
	Ar1 index_process, cohort_process;
	/* Cohorts run from the last period's oldest; those after `last_known` are simulated around a line. */
	int cohort_count, last_known;
	double *cohort_line, *cohort_terms;
	double *jumps, *added, *indices; /* indices are step by index, from the last period */
	double *rates;                   /* step by age, from the first period ahead */
	Status status;
} Forecaster;

Forecaster new_forecaster(const SurfaceModel *model, int steps, bool from_observed);
/*
 * Sets the rates of one simulated path, or of the central forecast if `random` is NULL. If a `leader` is
 * given, the path shares its random walk.
 */
void draw_forecast(Forecaster *forecaster, const gsl_rng *random, const Forecaster *leader);
