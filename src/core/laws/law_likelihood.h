/* The Poisson likelihood of a law, and its maximum from a given start. */
#pragma once

#include "core/base/likelihood.h"
#include "core/laws/hazard.h"
#include "core/schedules/cells.h"

/* The likelihood of groups that share a law's parameters, but for an offset in each of some roles. */
typedef struct LawLikelihood
{
	const Law *law;
	const Curve *standard;
	const Schedule *schedules;
	int groups, count;
	int role_count, roles[ROLES];
	int reference; /* the group with no offsets */
	int zeros;     /* a bit for each parameter that stays at zero */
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
