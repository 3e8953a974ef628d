/* How a table's figures have changed since an earlier period, with which they may share deaths. */
#pragma once

#include "core/indicators/table_period.h"

/* What a later period needs of one that it does not overlap. */
typedef struct PastFigure
{
	double value, se;
	Severity severity;
} PastFigure;

/* With the covariance of the two figures. Its status is for the doubts about the earlier one. */
Estimate change_since(Estimate now, PastFigure before, double covariance, double level);

/* For each row, from the deaths in the periods that both have. */
double *overlap_covariances(const TablePeriod *now, const TablePeriod *before, const PeriodSchedules *shared,
                            double shared_deaths, int groups);
