#include "core/inequality/curves.h"

#include "core/base/arrays.h"

ShareCurve
share_curve(const GroupValues *usable)
{
	int count = usable->count;
	const int *order = ascending_order(usable->ranks, count);
	ShareCurve curve = {count, order, NEW(double, count), NEW(double, count), usable->status};
	double mean = dot(usable->values, usable->weights, count), population = 0, share = 0;

	for (int g = 0; g < count; g++)
		if (usable->values[g] < 0 || mean == 0)
			return (ShareCurve){.status = STATUS(curve_of_negatives)};
	for (int first = 0, end = 0; first < count; first = end)
	{
		double tied_weight = 0, tied_value = 0;

		/* Tied groups lie on one straight piece, so that their order does not bend the curve. */
		for (; end < count && usable->ranks[order[end]] == usable->ranks[order[first]]; end++)
		{
			tied_weight += usable->weights[order[end]];
			tied_value += usable->weights[order[end]] * usable->values[order[end]];
		}
		for (int i = first; i < end; i++)
		{
			population += usable->weights[order[i]];
			share += usable->weights[order[i]] / tied_weight * tied_value / mean;
			curve.population_shares[i] = fmin(population, 1);
			curve.value_shares[i] = fmin(share, 1);
		}
	}
	return curve;
}
