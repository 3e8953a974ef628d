/* Fitting laws by Poisson likelihood, to one schedule or to several groups at once. */
#pragma once

#include "core/laws/starts.h"
#include "core/schedules/schedule.h"

typedef struct LawModel
{
	const Law *law;
	int groups, count;  /* of parameters in a group; no groups if the fit failed */
	const char **names; /* NULL for a single schedule */
	double *parameters; /* group by parameter */
	Status *notes;      /* why a parameter has no standard error */
	/* A parameter's error is its loadings times independent normals, of which the first `count` are common to
	 * all groups. */
	int factors;
	double *loadings; /* group by parameter by factor */
	Curve standard;
	Schedule *observed; /* by group; with no bands if the parameters were given */
	double rank, log_likelihood, deviance;
	bool converged;
	Status status;
} LawModel;

LawModel no_law_model(const Law *law, Status status);
/* The bands that a law is fitted to, or none and a status. */
Schedule law_bands(const Schedule *given, AgeRange range);
LawModel fit_searched_law(LawSearch *search, const Schedule *selected, const Law *law, const Curve *standard);
LawModel fit_law(const Schedule *given, const Law *law, AgeRange range);
/* `zeros` has a bit for each parameter that is held at zero. */
LawModel fit_relation(const Schedule *given, const Schedule *standard, const Law *law, int zeros,
                      AgeRange range);
LawModel fit_joint_law(Groups groups, const Law *law, int vary, AgeRange range);
LawModel given_law(const Law *law, const double *parameters, int count);

static inline double
law_aic(const LawModel *model)
{
	return 2 * (model->rank - model->log_likelihood);
}
