#include "core/registers/weighted_ranks.h"

#include "core/base/accumulator.h"
#include "core/base/arrays.h"

/* Ten weights of 0.1 make ten groups, although three of them add up to a trifle more or less than 0.3. */
#define EDGE_ROUNDING 1e-14

void
set_weighted_places(const double *values, const double *weights, int count, WeightedPlace *places)
{
	const int *order = ascending_order(values, count);
	Sum all = {0}, below = {0};

	for (int i = 0; i < count; i++)
	{
		places[i] = (WeightedPlace){NAN, NAN};
		if (!isnan(values[i]))
			sum_add(&all, weights[i]);
	}
	for (int first = 0, end = 0; first < count && !isnan(values[order[first]]); first = end)
	{
		double share_below = sum_value(below) / sum_value(all);
		Sum tied = {0};

		core_check_cancel();
		for (; end < count && values[order[end]] == values[order[first]]; end++)
		{
			sum_add(&tied, weights[order[end]]);
			sum_add(&below, weights[order[end]]);
		}
		for (int i = first; i < end; i++)
			places[order[i]] = (WeightedPlace){share_below, sum_value(tied) / sum_value(all)};
	}
}

double
weighted_rank(WeightedPlace place)
{
	return place.below + place.tied / 2;
}

int
weighted_group(WeightedPlace place, int groups)
{
	return (int) fmin(groups, 1 + floor(groups * place.below * (1 + EDGE_ROUNDING)));
}
