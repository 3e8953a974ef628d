/*
 * The terms of the model of the Office for National Statistics: age, region and a month's number of weekdays,
 * and within each coarse age group the sex, the trend, and the week or month of the year.
 */
#pragma once

#include "core/excess_deaths/count_model.h"
#include "core/excess_deaths/timeline.h"

/* Under 30, 30 to 69, and then five years each up to 90 and over. */
#define COARSE_AGES 7
#define WEEKS_IN_MODEL 52

/* A stratum with no age has no coarse group, and is not in the model. */
typedef struct StratumTerms
{
	int coarse, level_column, region_column; /* each is -1 if there is none */
	Sex sex;
} StratumTerms;

typedef struct OnsTerms
{
	const Timeline *timeline;
	StratumTerms *strata;
	int columns, *first; /* the envelope: coarse groups meet only in the last columns, which they share */
	int season_columns[COARSE_AGES];
	double *trend, *weekdays; /* by period; the second is NULL for weeks */
} OnsTerms;

OnsTerms new_ons_terms(const Timeline *timeline);
CountRow ons_row(const OnsTerms *terms, int stratum, int period);
