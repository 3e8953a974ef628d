#include "core/indicators/group_comparisons.h"

#include "core/base/arrays.h"
#include "core/base/checks.h"
#include "core/base/limits.h"

GroupFigure
against_total(const Level *own, const Level *total, const Schedule *deaths, bool is_ratio, double level)
{
	double value = own->estimate.value, of_all = total->estimate.value;
	Status status = joined_statuses(own->estimate.status, total->estimate.status);

	if (isnan(value + of_all))
		return (GroupFigure){no_estimate(status)};
	if (is_ratio && of_all == 0)
		return (GroupFigure){no_estimate(joined_statuses(STATUS(zero_value), status))};

	GroupFigure figure = {.of_own = is_ratio ? 1 / of_all : 1,
	                      .of_total = is_ratio ? -value / square(of_all) : -1};
	double variance =
	    square(figure.of_own * resampling_error(own->estimate)) +
	    square(figure.of_total * total->estimate.se) +
	    2 * figure.of_own * figure.of_total * covariance_with_total(deaths, own->effects, total->effects);
	double se = sqrt(clamp(variance, 0, INFINITY));

	if (!is_ratio)
		figure.estimate = normal_estimate(value - of_all, se, level);
	else if (value > 0)
		figure.estimate = log_normal_estimate(value / of_all, se, level);
	else
		figure.estimate = (Estimate){0, 0, own->estimate.upper / of_all, se, NULL};
	figure.estimate.status = status;
	return figure;
}

static Estimate
rank_among(const GroupValues *usable, int group, double sign, double deviate)
{
	Estimate rank = {1, 1, usable->count, NAN, usable->status};

	core_check_cancel();
	for (int other = 0; other < usable->count; other++)
	{
		double excess = sign * (usable->values[group] - usable->values[other]);
		bool is_sure = usable->se && square(excess) > square(deviate) * (square(usable->se[group]) +
		                                                                 square(usable->se[other]));

		rank.value += excess > 0;
		rank.lower += is_sure && excess > 0;
		rank.upper -= is_sure && excess < 0;
	}
	return rank;
}

Estimate *
group_ranks(const ComparedGroups *groups)
{
	const GroupValues *usable = &groups->usable;
	Estimate *ranks = NEW(Estimate, groups->count);
	double deviate = normal_deviate(1 - (1 - groups->options->rate.level) / fmax(1, usable->count - 1));

	check_limit(groups->count, MAX_JOINT_GROUPS, "groups that are ranked");
	for (int g = 0; g < groups->count; g++)
		ranks[g] =
		    no_estimate(missing_data(usable->count > 0 ? groups->levels[g].estimate.status : usable->status));
	for (int g = 0; g < usable->count; g++)
		ranks[groups->group_of_usable[g]] =
		    rank_among(usable, g, is_higher_worse(groups->kind) ? 1 : -1, deviate);
	return ranks;
}
