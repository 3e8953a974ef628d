/* Fitting laws by Poisson likelihood, to one schedule or to several groups at once. */
#pragma once

#include "core/schedules/schedule.h"
#include "core/base/likelihood.h"
#include "core/laws/law_table.h"

typedef struct LawModel
{
	const Law *law;
	int groups, count;  /* of parameters in a group; no groups if the fit failed */
	const char **names; /* NULL for a single schedule */
	double *parameters; /* group by parameter */
	const char **notes; /* why a parameter has no standard error */
	/* A parameter's error is its loadings times independent normals, of which the first `count` are common to
	 * all groups. */
	int factors;
	double *loadings; /* group by parameter by factor */
	Curve standard;
	Schedule *observed; /* by group; with no bands if the parameters were given */
	double rank, log_likelihood, deviance;
	bool converged;
	const char *status;
} LawModel;

/* The likelihood of groups that share a law's parameters, but for an offset in each of some roles. */
typedef struct LawLikelihood
{
	const Law *law;
	const Curve *standard;
	const Schedule *schedules;
	int groups, count;
	int role_count, roles[ROLES];
	int reference; /* the group with no offsets */
} LawLikelihood;

LawLikelihood new_law_likelihood(const Law *law, const Curve *standard, const Schedule *schedules, int groups,
                                 int vary);
/* The working values are each group's offsets and then the shared parameters, on the scales they are fitted
 * on. */
int working_count(const LawLikelihood *likelihood);
double to_working(const LawParameter *parameter, double value);
/* A group's parameters, and their derivatives in its offsets and then in the shared working values. */
void group_parameters(const LawLikelihood *likelihood, const double *working, int group, double *parameters,
                      double derivatives[][ROLES + 1]);
/* Its value is minus half the deviance. */
Optimum maximize_law(const LawLikelihood *likelihood, double *working, double tolerance, int most_steps);

/* The best fit of each law to one schedule, found when it is first asked for. */
typedef struct LawSearch LawSearch;

LawSearch *new_law_search(const Schedule *selected, const Curve *standard, double standard_c);
/* Returns the law's working values, or NULL if no start has a likelihood. */
const double *best_working_values(LawSearch *search, const Law *law, bool *converged);

LawModel no_law_model(const Law *law, const char *status);
/* The bands that a law is fitted to, or none and a status. */
Schedule law_bands(const Schedule *given, AgeRange range);
LawModel fit_searched_law(LawSearch *search, const Schedule *selected, const Law *law, const Curve *standard);
LawModel fit_law(const Schedule *given, const Law *law, AgeRange range);
LawModel fit_relation(const Schedule *given, const Schedule *standard, const Law *law, AgeRange range);
LawModel fit_joint_law(Groups groups, const Law *law, int vary, AgeRange range);
LawModel given_law(const Law *law, const double *parameters, int count);
