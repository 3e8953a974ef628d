/* Forecasts of a surface model, from simulated paths of its period and cohort terms. */
#pragma once

#include <gsl/gsl_rng.h>

#include "core/base/envelope.h"
#include "core/forecasts/surface_model.h"

/* Deviations from a level, each `memory` times the one before plus a shock. */
typedef struct Fading
{
	double memory, shock;
} Fading;

typedef struct Forecaster
{
	const SurfaceModel *model;
	int steps; /* zero, and a status, if the model has no forecast */
	double step;
	/* The first indices take a joint random walk; the rest fade. */
	int walkers;
	double drift[MOST_INDICES], span, degrees_of_freedom;
	Envelope shocks;
	Fading index_fading, cohort_fading;
	/* Cohorts run from the last period's oldest; those after `last_known` are simulated around a line. */
	int cohort_count, last_known;
	double *cohort_line, *cohort_terms;
	double *jumps, *added, *indices; /* indices are step by index, from the last period */
	double *rates;                   /* step by age, from the first period ahead */
	Status status;
} Forecaster;

Forecaster new_forecaster(const SurfaceModel *model, int steps, bool from_observed);
/* Sets the rates of one path, or of the central one if `random` is NULL. It follows the walk of `leader`, if
 * given. */
void draw_forecast(Forecaster *forecaster, const gsl_rng *random, const Forecaster *leader);
