/* Mistakes that show between groups: one that is the total of the others, and causes passed as populations.
 */
#pragma once

#include "core/schedules/groups.h"

/* Each gives a status, or NULL. */
Status total_group_doubt(const Groups *populations);
Status total_cause_doubt(const Groups *causes);
/* The index of that cause, or -1. */
int sum_of_other_causes(const Groups *causes);
Status shared_exposure_doubt(const Groups *populations);

/*
 * The index of a value whose weight is the sum of the other weights, and which is their mean; or -1. The
 * values may be standardised, and so differ a little from that mean.
 */
int total_among_values(const double *values, const double *weights, int count);
