/* Groups that have one value each, and the sums over them that several measures share. */
#pragma once

#include "core/base/estimate.h"

typedef struct GroupValues
{
	int count;
	const char **names;
	double *values, *weights;
	double *se, *ranks; /* each NULL if not given */
	Status status;
} GroupValues;

/* Half the mean absolute difference between two people's group values (Shkolnikov et al. 2009). `order` sorts
 * the values. */
double average_intergroup_difference(const double *values, const double *weights, const int *order,
                                     int count);
double weighted_mean(const double *values, const double *weights, int count);
double gini_coefficient(double average_difference, double mean);

/* The standard error to draw an estimate with. */
double resampling_error(Estimate estimate);
void check_group_values(const GroupValues *groups);
/* The groups that have weight, with weights that sum to one; none, and a status, if a figure is missing. */
GroupValues usable_groups(const GroupValues *given);
/* The midpoint of each group's share of the population in order of rank; ties share theirs. */
double *ridit_scores(const GroupValues *usable);

/* The AID or, if relative, the Gini of values that ascend. `warning` is set if one is the total of the
 * others. */
double difference_of_sorted(const double *values, const double *weights, int count, bool relative,
                            Status *warning);
