/* Models of mortality over age and time: log rate = offset + a(x) + sum of b(x) k(t) + g(t - x). */
#pragma once

#include "core/base/arrays.h"
#include "core/laws/hazard.h"
#include "core/surfaces/lattice.h"

#define MOST_INDICES 3

typedef enum Loading
{
	LOADING_FITTED,
	LOADING_ONE,
	LOADING_AGE,
	LOADING_YOUTH,
	LOADING_YOUTH_ONLY,
	LOADING_SQUARE
} Loading;

typedef struct SurfaceForm
{
	const char *name;
	bool by_age;
	int indices; /* the k(t) */
	const char *index_names[MOST_INDICES], *loading_names[MOST_INDICES];
	Loading loadings[MOST_INDICES]; /* only the first can be fitted */
	int cohort_constraints;         /* g is free of so many powers of the cohort; zero if there is no g */
} SurfaceForm;

/* surface_fit chooses among those up to BRASS. */
enum
{
	AGE_COHORT,
	LEE_CARTER,
	RENSHAW_HABERMAN,
	PLAT,
	APC,
	CBD,
	M6,
	M7,
	BRASS,
	RELATIONAL,
	LI_LEE,
	SURFACE_FORMS
};

extern const SurfaceForm surface_forms[SURFACE_FORMS];

/* A term is missing where it has no estimate. */
typedef struct SurfaceTerms
{
	double *by_age, *loadings, *indices,
	    *by_cohort; /* loadings are index by age, and indices index by period */
} SurfaceTerms;

typedef struct SurfaceModel
{
	const SurfaceForm *form;
	Lattice data; /* with no periods if the fit failed */
	int cohort_count;
	double *cohorts;
	SurfaceTerms terms, se;
	double *offsets; /* period by age, or NULL */
	Curve standard;  /* of Brass's model */
	double cells, rank, log_likelihood, deviance;
	bool converged;
	Status status;
} SurfaceModel;

static inline bool
is_form(const SurfaceModel *model, int form)
{
	return model->form == &surface_forms[form];
}

static inline bool
fits_loading(const SurfaceForm *form)
{
	return form->loading_names[0] != NULL;
}

/* The index of a cell's cohort, or -1. */
static inline int
cohort_of(const SurfaceModel *model, double period, int band)
{
	return position_of(period - model->data.ages[band], model->cohorts, model->cohort_count);
}

SurfaceModel no_surface_model(const SurfaceForm *form, Status status);
/* The terms lie in one block of this size, which begins with by_age. The fixed loadings are set. */
int surface_term_count(const SurfaceModel *model);
SurfaceTerms new_surface_terms(const SurfaceModel *model);
/* Moves terms, without changing any rate, to where the published constraints hold. */
void constrain_terms(const SurfaceModel *model, const SurfaceTerms *terms);
/* Each age's rate, given one value of each index, and what is added to each log rate. */
void rates_at(const SurfaceModel *model, const double *indices, const double *added, double *rates);
/* Period by age. */
double *fitted_rates(const SurfaceModel *model);
