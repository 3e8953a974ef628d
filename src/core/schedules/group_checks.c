#include "core/schedules/group_checks.h"
#include "core/base/sum_of_others.h"

/* With fewer cells, a group that exceeds the others a little in each may do so by chance. */
#define MANY_CELLS 10

static double
known_sum(const double *values, int count)
{
	double sum = 0;

	for (int i = 0; i < count; i++)
		sum += fmax(values[i], 0);
	return sum;
}

/* The group with about half of all deaths, or -1. */
static int
half_of_deaths(const Groups *groups)
{
	double all = 0, most = 0;
	int largest = -1;

	for (int g = 0; g < groups->count && groups->count >= 3 && groups->members[g].kind == KIND_COUNTS; g++)
	{
		double deaths = known_sum(groups->members[g].deaths, groups->members[g].count);

		all += deaths;
		largest = deaths > most ? g : largest;
		most = fmax(most, deaths);
	}
	return is_sum_of_others(most, all, TOTAL_WITH_UNKNOWN) ? largest : -1;
}

/* One group's cells less those of all others. */
static Cells
surplus_of(const Groups *groups, int total)
{
	CellCollector cells = new_collector();

	for (int g = 0; g < groups->count; g++)
	{
		const Cells *own = &groups->members[g];
		double sign = g == total ? 1 : -1;

		for (int i = 0; i < own->count; i++)
			collect_cell(&cells, 0, own->periods ? own->periods[i] : 0, own->ages[i], NAN,
			             sign * own->deaths[i], sign * own->exposure[i]);
	}
	return collected_cells(&cells, NULL, true);
}

static bool
is_explained(const double *surplus, int count, double total)
{
	double over = 0, under = 0;

	for (int i = 0; i < count; i++)
	{
		over += fmax(surplus[i], 0);
		under += fmax(-surplus[i], 0);
	}
	return over + under <= ROUNDED_TOTAL.above * total ||
	       (count >= MANY_CELLS && under == 0 && over <= TOTAL_WITH_UNKNOWN.above * total);
}

/* The group that is the sum of the others, or -1. */
static int
sum_of_other_groups(const Groups *groups, bool are_causes)
{
	int total = half_of_deaths(groups);

	if (total < 0)
		return -1;

	const Cells *own = &groups->members[total];
	Cells surplus = surplus_of(groups, total);

	if (!is_explained(surplus.deaths, surplus.count, known_sum(own->deaths, own->count)) ||
	    !(are_causes || is_explained(surplus.exposure, surplus.count, known_sum(own->exposure, own->count))))
		return -1;
	return total;
}

Status
total_group_doubt(const Groups *populations)
{
	int total = sum_of_other_groups(populations, false);

	return total < 0 ? NULL : STATUS(total_group, populations->names[total]);
}

int
sum_of_other_causes(const Groups *causes)
{
	return sum_of_other_groups(causes, true);
}

Status
total_cause_doubt(const Groups *causes)
{
	int total = sum_of_other_causes(causes);

	return total < 0 ? NULL : STATUS(total_group, causes->names[total]);
}

Status
shared_exposure_doubt(const Groups *populations)
{
	const Cells *first = populations->members;
	bool differs_by_age = false;

	if (populations->count < 2 || first->kind != KIND_COUNTS)
		return NULL;
	for (int i = 1; i < first->count; i++)
		differs_by_age |= first->exposure[i] != first->exposure[0];
	for (const Cells *other = first + 1; other < first + populations->count; other++)
		if (other->count != first->count ||
		    memcmp(other->exposure, first->exposure, first->count * sizeof(double)) != 0)
			return NULL;
	return differs_by_age ? STATUS(shared_exposure) : NULL;
}

int
total_among_values(const double *values, const double *weights, int count)
{
	int total = 0;
	double others = 0, weighted = 0, least = INFINITY, most = -INFINITY;

	for (int g = 0; g < count; g++)
		total = weights[g] > weights[total] ? g : total;
	for (int g = 0; g < count; g++)
		if (g != total)
		{
			others += weights[g];
			weighted += weights[g] * values[g];
			least = fmin(least, values[g]);
			most = fmax(most, values[g]);
		}
	if (count < 3 || !is_sum_of_others(weights[total], weights[total] + others, EXACT_TOTAL) ||
	    !(most > least))
		return -1;

	/* Round weights such as 1, 1 and 2 match by design; then the value must be the mean exactly. */
	double digits = others / pow(10, floor(log10(others)) - 2);
	double margin = fabs(digits - round(digits)) < 1e-6 ? 1e-9 : 0.5;

	return fabs(values[total] - weighted / others) <= margin * (most - least) ? total : -1;
}
