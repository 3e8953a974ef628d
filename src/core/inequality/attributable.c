#include "core/inequality/attributable.h"

#include "core/base/arrays.h"
#include "core/base/statuses.h"
#include "core/surfaces/regroup.h"

double
attributable_share(const double *rates, const double *sizes, int groups, int bands, int vanguard)
{
	double population = 0, weighted_smr = 0;

	for (int g = 0; g < groups; g++)
	{
		const double *own_sizes = sizes + (size_t) g * bands;
		double size = sum_of(own_sizes, bands);

		if (size == 0)
			continue;
		population += size;
		weighted_smr += size * dot(own_sizes, rates + (size_t) g * bands, bands) /
		                dot(own_sizes, rates + (size_t) vanguard * bands, bands);
	}
	return isfinite(weighted_smr) ? 1 - population / weighted_smr : NAN;
}

static double
deaths_at_rates(const Schedule *group, const Schedule *reference)
{
	double deaths = 0;

	for (int i = 0; i < group->count; i++)
		if (group->exposure[i] > 0)
			deaths += group->exposure[i] * band_rate(reference, i);
	return deaths;
}

int
lowest_mortality_group(const Groups *aligned)
{
	Schedule total = total_schedule(aligned);
	double lowest = INFINITY;
	int best = 0;

	for (int g = 0; g < aligned->count; g++)
	{
		const Schedule *group = &aligned->members[g];
		double smr = sum_of(group->deaths, group->count) / deaths_at_rates(group, &total);

		if (smr < lowest)
		{
			lowest = smr;
			best = g;
		}
	}
	return best;
}

/* A weighted sum of the groups' SMRs, or their excess deaths, with its variance by the delta method. */
static Estimate
excess_over(const Groups *groups, int vanguard, Attribution attribution, double level)
{
	const Schedule *best = &groups->members[vanguard];
	double *expected = NEW(double, groups->count), *weights = NEW(double, groups->count),
	       *rate_effects = NEW(double, best->count);
	double mean_smr = 0, variance = 0;

	for (int g = 0; g < groups->count; g++)
	{
		expected[g] = deaths_at_rates(&groups->members[g], best);
		weights[g] =
		    attribution == SHARE_BY_EXPOSURE ? sum_of(groups->members[g].exposure, best->count) : expected[g];
	}

	double total = sum_of(weights, groups->count);

	for (int g = 0; g < groups->count; g++)
		if (weights[g] > 0)
			mean_smr += weights[g] / total * sum_of(groups->members[g].deaths, best->count) / expected[g];
	if (!(mean_smr > 0 && isfinite(mean_smr)))
		return no_estimate(STATUS(unusable_reference, groups->names[vanguard]));
	for (int g = 0; g < groups->count; g++)
	{
		const Schedule *group = &groups->members[g];
		double deaths = sum_of(group->deaths, best->count), per_death = weights[g] / total / expected[g];
		double per_expected = attribution == SHARE_BY_EXPOSURE
		                          ? deaths / expected[g]
		                          : (attribution == SHARE_OF_DEATHS ? mean_smr : 1);

		if (g == vanguard || weights[g] == 0)
			continue;
		for (int i = 0; i < best->count; i++)
			variance += square(per_death) * cell_error(group, i).variance;
		for (int i = 0; i < best->count; i++)
			rate_effects[i] -= per_death * per_expected * group->exposure[i];
	}
	for (int i = 0; attribution == SHARE_OF_DEATHS && i < best->count; i++)
		rate_effects[i] += (1 - mean_smr) * best->exposure[i] / total;

	double se = sqrt(variance + weighted_rate_variance(best, rate_effects));

	if (attribution == NUMBER_OF_DEATHS)
		return normal_estimate(total * (mean_smr - 1), total * se, level);

	Estimate smr = log_normal_estimate(mean_smr, se, level);

	return (Estimate){1 - 1 / smr.value, 1 - 1 / smr.lower, 1 - 1 / smr.upper, se / square(mean_smr), NULL};
}

Estimate
attributable_risk(Groups groups, const char *vanguard, Attribution attribution, AgeRange range, double level)
{
	int best = vanguard && groups.count > 0 ? find_group(vanguard, groups.names, groups.count) : -1;

	if (isnan(range.to) && isnan(range.open))
		pool_oldest_survivors(&groups);
	for (int g = 0; g < groups.count; g++)
		groups.members[g] = select_ages(&groups.members[g], range);
	if (!align_groups(&groups))
		return no_estimate(groups.status);
	if (groups.members[0].kind != KIND_COUNTS)
		return no_estimate(STATUS(needs_counts, "attributable risk needs"));
	if (best < 0)
	{
		best = lowest_mortality_group(&groups);
		add_status(&groups.status, STATUS(lowest_reference, groups.names[best]));
	}

	Estimate risk = excess_over(&groups, best, attribution, level);

	add_status(&risk.status, groups.status);
	return risk;
}
