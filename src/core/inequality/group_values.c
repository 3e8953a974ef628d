#include "core/inequality/group_values.h"

#include "core/base/arrays.h"
#include "core/base/checks.h"
#include "core/base/limits.h"
#include "core/base/statuses.h"
#include "core/schedules/group_checks.h"

double
average_intergroup_difference(const double *values, const double *weights, const int *order, int count)
{
	double total = sum_of(weights, count);
	Sum below = {0}, sum = {0};

	/* Each step between neighbours separates those below it from those above. */
	for (int i = 0; i + 1 < count; i++)
	{
		sum_add(&below, weights[order[i]]);

		double share = sum_value(below) / total;

		sum_add(&sum, (values[order[i + 1]] - values[order[i]]) * share * fmax(0, 1 - share));
	}
	return total > 0 ? sum_value(sum) : NAN;
}

double
weighted_mean(const double *values, const double *weights, int count)
{
	return dot(values, weights, count) / sum_of(weights, count);
}

double
gini_coefficient(double average_difference, double mean)
{
	return average_difference == 0 ? 0 : average_difference / mean;
}

/* A rate of no deaths has no standard error, but is uncertain by about one death; its upper limit is
 * worth 3.69. */
double
resampling_error(Estimate estimate)
{
	return estimate.value == 0 && estimate.se == 0 && estimate.upper > 0 ? estimate.upper / 3.69
	                                                                     : estimate.se;
}

void
check_group_values(const GroupValues *groups)
{
	check_limit(groups->count, MAX_GROUPS, "groups");
	check_distinct_names(groups->names, groups->count);
	for (int g = 0; g < groups->count; g++)
	{
		if (!isnan(groups->values[g]))
			check_between(groups->values[g], -MAX_AMOUNT, MAX_AMOUNT, "value");
		if (!isnan(groups->weights[g]))
			check_amount(groups->weights[g], "weight");
		if (groups->se && !isnan(groups->se[g]))
			check_amount(groups->se[g], "se");
		if (groups->ranks && !isnan(groups->ranks[g]))
			check_between(groups->ranks[g], -MAX_AMOUNT, MAX_AMOUNT, "rank");
	}
}

GroupValues
usable_groups(const GroupValues *given)
{
	int most = given->count;
	GroupValues usable = {0,
	                      NEW(const char *, most),
	                      NEW(double, most),
	                      NEW(double, most),
	                      NEW(double, most),
	                      NEW(double, most),
	                      given->status};
	NameList empty = {0}, unknown = {0};

	for (int g = 0; g < given->count; g++)
	{
		if (given->weights[g] == 0)
		{
			name_list_add(&empty, given->names[g]);
			continue;
		}
		if (isnan(given->values[g]) || isnan(given->weights[g]))
			name_list_add(&unknown, given->names[g]);
		usable.names[usable.count] = given->names[g];
		usable.values[usable.count] = given->values[g];
		usable.se[usable.count] = given->se ? given->se[g] : NAN;
		usable.ranks[usable.count] = given->ranks ? given->ranks[g] : NAN;
		usable.weights[usable.count++] = given->weights[g];
	}
	if (empty.count)
		add_status(&usable.status, STATUS(no_weight, &empty));
	if (unknown.count)
	{
		add_status(&usable.status, STATUS(no_value, &unknown));
		usable.count = 0;
	}

	double total = sum_of(usable.weights, usable.count);
	int of_all = total_among_values(usable.values, usable.weights, usable.count);

	if (of_all >= 0)
		add_status(&usable.status, STATUS(total_group, usable.names[of_all]));
	for (int g = 0; g < usable.count; g++)
		usable.weights[g] /= total;
	if (isnan(sum_of(usable.se, usable.count)))
		usable.se = NULL;
	if (isnan(sum_of(usable.ranks, usable.count)))
		usable.ranks = NULL;
	return usable;
}

double *
ridit_scores(const GroupValues *usable)
{
	double *ridits = NEW(double, usable->count), below = 0;
	int *order = ascending_order(usable->ranks, usable->count);

	for (int first = 0, end = 0; first < usable->count; first = end)
	{
		double share = 0;

		while (end < usable->count && usable->ranks[order[end]] == usable->ranks[order[first]])
			share += usable->weights[order[end++]];
		for (int i = first; i < end; i++)
			ridits[order[i]] = below + share / 2;
		below += share;
	}
	return ridits;
}

double
difference_of_sorted(const double *values, const double *weights, int count, bool relative, Status *warning)
{
	int *order = NEW(int, count), total = total_among_values(values, weights, count);

	if (relative && count > 0 && values[0] < 0)
		core_fail(FAULT_VALUE, "aid_agg takes values of either sign.",
		          "a Gini coefficient needs values that are not negative, not %g", values[0]);
	if (total >= 0)
		*warning = STATUS(total_group, core_format("the row with the value %g", values[total]));
	for (int i = 0; i < count; i++)
		order[i] = i;

	double aid = average_intergroup_difference(values, weights, order, count);

	return relative ? gini_coefficient(aid, weighted_mean(values, weights, count)) : aid;
}
