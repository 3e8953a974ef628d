/* Gompertz regression on spells with late entry and censoring (Kohler et al. 2008): the hazard is exp(level +
 * slope * age). */
#pragma once

#include "core/regression/nesting.h"

/*
 * The likelihood sees the spells only through sums of smooth functions of their ends. So a cell keeps, for
 * one pattern and year of age, the moments of those ends about the year's middle, and a Taylor series gives
 * the sums.
 */
#define MOMENTS 12
/* Up to this slope the series is exact to eight digits. */
#define STEEPEST_SLOPE 2.0

enum
{
	GOMPERTZ_DEATHS = MOMENTS,
	GOMPERTZ_DEATH_OFFSETS,
	GOMPERTZ_FIGURES
};

/* The first series gives the likelihood; the others, kept only under weights, give the rows' squared scores.
 */
enum
{
	SERIES_SPELLS,
	SERIES_DEATHS,
	SERIES_DEATH_AGES,
	SERIES_SQUARES,
	SERIES_LENGTHS,
	SERIES_COUNT
};

#define SERIES_STRIDE 512

typedef struct GompertzModel
{
	Regression fit;
	double spells;
	int age_count;
	double *ages, *deaths, *exposure, *expected;
} GompertzModel;

/* The key's last word is set here. The weight is missing in an unweighted fit. */
void gompertz_add_spell(Accumulator *cells, uint64_t *key, double entry, double exit, bool died,
                        double weight);
/* The mean weight is missing in an unweighted fit. */
GompertzModel fit_gompertz(Terms *terms, Patterns *patterns, const Accumulator *cells, double mean_weight);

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
const char *gompertz_line(const Regression *model, const double *pattern, double line[PARTS]);
/* The model's own, and a note if the question reaches beyond the ages that were followed. */
const char *gompertz_status(const GompertzModel *model, Question question);
RatioTest gompertz_ratio_test(const GompertzModel *a, const GompertzModel *b);
Estimate gompertz_estimate(const Regression *model, const double *pattern, Question question);
/* The first pattern's outcome less, or over, the second's. */
Estimate gompertz_contrast(const Regression *model, const double *first, const double *second,
                           Question question, bool as_ratio);

/* The first `count` of the functions (e^z - 1 - ... - z^(r-1) / (r-1)!) / z^r, from r = 0. */
void exponential_remainders(double z, double *remainders, int count);
