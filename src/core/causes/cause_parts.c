#include "core/causes/cause_parts.h"

#include "core/base/arrays.h"
#include "core/base/statuses.h"
#include "core/schedules/cells.h"
#include "core/schedules/groups.h"

static double *
difference_weights(const GroupValues *groups, const char *reference)
{
	const int *order = ascending_order(groups->values, groups->count);
	double *weights = NEW(double, groups->count);

	weights[order[groups->count - 1]]++;
	weights[reference ? find_group(reference, groups->names, groups->count) : order[0]]--;
	return weights;
}

/* Of weighted least squares on the ridits. NULL if there are no ranks, or all are tied. */
static double *
slope_weights(const GroupValues *groups)
{
	if (!groups->ranks)
		return NULL;

	double *weights = ridit_scores(groups), spread = 0;

	for (int g = 0; g < groups->count; g++)
		spread += groups->weights[g] * square(weights[g] - 0.5);
	for (int g = 0; g < groups->count; g++)
		weights[g] = groups->weights[g] * (weights[g] - 0.5) / spread;
	return spread > 1e-20 ? weights : NULL;
}

/* A group that the cause lacks had no deaths from it. */
static void
set_part(CausePart *part, const double *weights, const GroupValues *cause, const GroupValues *groups,
         double level)
{
	const int *places = match_names(groups->names, groups->count, cause->names, cause->count);
	double value = 0, variance = 0;

	for (int g = 0; g < groups->count; g++)
	{
		if (places[g] < 0 || weights[g] == 0)
			continue;
		value += weights[g] * cause->values[places[g]];
		variance += square(weights[g] * (cause->se ? cause->se[places[g]] : NAN));
	}
	part->estimate = normal_estimate(value, sqrt(variance), level);
	part->share = value / dot(weights, groups->values, groups->count);
	if (isnan(value))
		part->estimate.status = STATUS(no_cause_rate);
	else if (isnan(variance))
		part->estimate.status = STATUS(values_without_errors);
}

/*
 * Where chance may have picked the two groups, it has also widened their difference, and each cause's part by
 * that cause's share of the noise. The lower limit then allows for all groups being equal.
 */
static void
allow_for_picking(Estimate *part, const double *weights, const GroupValues *groups, double level)
{
	double difference = dot(weights, groups->values, groups->count), variance = 0,
	       pairs = groups->count * (groups->count - 1.0) / 2;

	for (int g = 0; g < groups->count && groups->se; g++)
		variance += square(weights[g] * groups->se[g]);
	if (groups->count == 2 || !(difference < normal_deviate(1 - (1 - level) / pairs) * sqrt(variance)) ||
	    isnan(part->se))
		return;

	double share = fmin(1, square(part->se) / variance);

	part->lower = fmin(part->lower, part->value - share * difference -
	                                    normal_deviate(2 * level - 1) * part->se * sqrt(1 - share));
	add_status(&part->status, STATUS(within_chance, "highest and lowest groups"));
}

CausePart *
cause_parts(const GroupValues *cause, const GroupValues *whole, const char *reference, double level)
{
	GroupValues groups = usable_groups(whole);
	CausePart *parts = NEW(CausePart, CAUSE_PARTS);
	const double *of_slope = groups.count > 1 ? slope_weights(&groups) : NULL;

	parts[0] = (CausePart){"difference",
	                       no_estimate(groups.count == 1 ? STATUS(one_group, "inequality") : NULL), NAN};
	parts[1] =
	    (CausePart){"sii", groups.count > 1 ? no_estimate(STATUS(no_cause_ranks)) : parts[0].estimate, NAN};
	if (groups.count > 1 && cause->count > 0)
	{
		const double *of_difference = difference_weights(&groups, reference);

		set_part(&parts[0], of_difference, cause, &groups, level);
		allow_for_picking(&parts[0].estimate, of_difference, &groups, level);
	}
	if (of_slope && cause->count > 0)
		set_part(&parts[1], of_slope, cause, &groups, level);
	for (int m = 0; m < CAUSE_PARTS; m++)
	{
		add_status(&parts[m].estimate.status, groups.status);
		add_status(&parts[m].estimate.status, cause->status);
	}
	return parts;
}
