/*
 * Checks of what a baseline assumes: that its years were ordinary, that the last deaths are all registered,
 * and that the population figures are of one revision. They rest on a model of their own, the same for every
 * method.
 */
#pragma once

#include "core/excess_deaths/baseline.h"

typedef struct SeriesDoubts
{
	Status of_baseline;
	Status *of_strata;
	Status of_last_periods; /* concerns the periods from first_incomplete on */
	int first_incomplete;
} SeriesDoubts;

SeriesDoubts check_series_against_baseline(const Timeline *timeline);
