/* Fits every surface model, by Poisson or binomial maximum likelihood with damped Newton steps. */
#pragma once

#include "core/base/likelihood.h"
#include "core/forecasts/surface_model.h"

typedef struct UsedCell
{
	int age, period, cohort;
	double deaths, exposure, offset, log_rate;
} UsedCell;

typedef struct SurfaceLikelihood
{
	const SurfaceModel *model;
	int cell_count;
	UsedCell *cells;
	const double *shapes; /* the fixed loadings */
	/* The terms are counted by age, then period, then cohort. Each has a place among the parameters. */
	int count, per_age, first_index, first_cohort, *places, *first;
	double *deaths; /* in the cells that bear on each parameter; zero for one that is not estimated */
	bool *fixed, *is_linear, *held_in_refit;
	bool exact; /* use the observed information, and not the expected */
	Envelope information, factor;
	double *solution;
} SurfaceLikelihood;

SurfaceLikelihood new_surface_likelihood(const SurfaceModel *model, const bool *used);
/* It needs no start. Its value is minus half the deviance. */
Optimum maximize_surface(SurfaceLikelihood *likelihood, double *parameters);

static inline int
loading_place(const SurfaceLikelihood *likelihood, int age)
{
	return likelihood->places[(age + 1) * likelihood->per_age - 1];
}

static inline int
index_place(const SurfaceLikelihood *likelihood, int index, int period)
{
	return likelihood->places[likelihood->first_index + period * likelihood->model->form->indices + index];
}

/* Barbi's binomial trials: as many as give the observed rate under a constant hazard. */
static inline double
trials_of(double deaths, double exposure)
{
	return deaths > 0 ? deaths / -expm1(-deaths / exposure) : exposure;
}
