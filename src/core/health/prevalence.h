/* The share who are ill, by age, as a survey has it. */
#pragma once

#include "core/schedules/schedule.h"

typedef struct Prevalence
{
	int count;
	double *ages, *ends, *shares;
	double *respondents; /* missing where they were not given */
	Status status;
} Prevalence;

void check_share(double share);
void check_prevalence(const Prevalence *prevalence);
/* From cells that hold the ill as deaths, and the respondents, or else the rows, as exposure. */
Prevalence prevalence_from_cells(const Cells *cells, bool has_respondents);
/* Bands that adjoin and have a share, of which the last is open; or none, and a status. */
Prevalence usable_prevalence(const Prevalence *given, AgeRange range);
