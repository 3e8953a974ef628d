#include "core/distributions/ptv.h"

#include "core/base/arrays.h"
#include "core/base/checks.h"
#include "core/base/limits.h"
#include "core/schedules/schedule.h"

double
ptv_contribution(const double *deaths, int groups, int bands, int band)
{
	double least = deaths[band], most = deaths[band];

	for (int g = 1; g < groups; g++)
	{
		double share = deaths[g * bands + band];

		least = share < least ? share : least;
		most = share > most ? share : most;
	}
	return (most - least) / groups;
}

double
population_total_variation(const double *deaths, int groups, int bands)
{
	double sum = 0;

	for (int i = 0; i < bands; i++)
		sum += ptv_contribution(deaths, groups, bands, i);
	return clamp(sum, 0, 1);
}

/* The ages that start a band: those of the coarsest group, if it is a pooling of all others, and otherwise
 * all. */
static double *
ptv_ages(const Groups *groups, int *count, Status *warning)
{
	const Cells *coarsest = &groups->members[0];
	int cells = 0;
	bool nested = true, same_until_open = true;

	for (int g = 0; g < groups->count; g++)
	{
		cells += groups->members[g].count;
		if (groups->members[g].count < coarsest->count)
			coarsest = &groups->members[g];
	}

	double *ages = NEW(double, cells);

	*count = 0;
	for (int g = 0; g < groups->count; g++)
	{
		const Cells *group = &groups->members[g];

		nested &= group->ages[0] == coarsest->ages[0];
		for (int i = 0; i < coarsest->count; i++)
		{
			nested &= position_of(coarsest->ages[i], group->ages, group->count) >= 0;
			same_until_open &= group->ages[i] == coarsest->ages[i] &&
			                   (group->count == coarsest->count ||
			                    last_age_by_number(last_age(coarsest), NAN) == LAST_OPEN_BY_AGE);
		}
		for (int i = 0; i < group->count; i++)
			ages[(*count)++] = group->ages[i];
	}
	if (!same_until_open)
		*warning = nested ? STATUS(pooled_ptv_ages) : STATUS(unmatched_ptv_ages);
	if (!nested)
	{
		*count = sort_distinct(ages, *count);
		return ages;
	}
	*count = coarsest->count;
	return coarsest->ages;
}

double
ptv_of_cells(const Groups *groups, Status *warning)
{
	if (groups->count == 0)
		return NAN;

	int bands;
	const double *ages = ptv_ages(groups, &bands, warning);

	check_limit((double) groups->count * bands, MAX_WORKING_NUMBERS, "groups times ages");

	double *deaths = NEW(double, groups->count *bands);

	for (int g = 0; g < groups->count; g++)
	{
		const Cells *group = &groups->members[g];
		double total = sum_of(group->deaths, group->count);

		if (total == 0)
		{
			*warning = STATUS(no_deaths_in_table, groups->names[g]);
			return NAN;
		}
		for (int i = 0, band = 0; i < group->count; i++)
		{
			while (band + 1 < bands && ages[band + 1] <= group->ages[i])
				band++;
			deaths[g * bands + band] += group->deaths[i] / total;
		}
	}
	return population_total_variation(deaths, groups->count, bands);
}
