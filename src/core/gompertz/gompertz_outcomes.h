/* What a Gompertz model says of a profile: years lost, survival and the like, with intervals. */
#pragma once

#include "core/base/estimate.h"
#include "core/gompertz/gompertz_fit.h"
#include "core/regression/nesting.h"

typedef enum Outcome
{
	OUTCOME_YEARS_LOST,
	OUTCOME_DEATH_PROBABILITY,
	OUTCOME_YEARS_LIVED,
	OUTCOME_SURVIVAL,
	OUTCOME_HAZARD
} Outcome;

/* An outcome between two ages; the hazard is that at the first. */
typedef struct Question
{
	Outcome outcome;
	double from, to, level;
} Question;

/* Also gives the outcome's derivatives in level and slope. */
double gompertz_outcome(double level, double slope, Question question, double gradient[PARTS]);
/* Sets a pattern's level and slope, or returns a status. */
Status gompertz_line(const Regression *model, const double *pattern, double line[PARTS]);
/* The model's own, and a note if the question reaches beyond the ages that were followed. */
Status gompertz_status(const GompertzModel *model, Question question);
RatioTest gompertz_ratio_test(const GompertzModel *a, const GompertzModel *b);
Estimate gompertz_estimate(const Regression *model, const double *pattern, Question question);
/* The first pattern's outcome less, or over, the second's. */
Estimate gompertz_contrast(const Regression *model, const double *first, const double *second,
                           Question question, bool as_ratio);

/* Of a level and a slope that come with no model. */
Estimate bare_gompertz_estimate(double level, double slope, Question question);
