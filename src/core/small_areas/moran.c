#include "core/small_areas/moran.h"

#include <gsl/gsl_cdf.h>

#include "core/base/arrays.h"

/* Centred on zero, and zero for an area with no expected deaths. */
static double *
standardized_ratios(int count, const double *observed, const double *expected, double areas)
{
	double *ratios = NEW(double, count), all_expected = sum_of(expected, count);
	double mean = sum_of(observed, count) / all_expected, variance = -mean * areas / all_expected;

	for (int a = 0; a < count; a++)
		variance +=
		    expected[a] > 0 ? expected[a] / all_expected * square(observed[a] / expected[a] - mean) : 0;
	for (int a = 0; a < count; a++)
		ratios[a] = expected[a] > 0
		                ? (observed[a] / expected[a] - mean) / sqrt(fmax(variance, 0) + mean / expected[a])
		                : 0;

	double centre = sum_of(ratios, count) / areas;

	for (int a = 0; a < count; a++)
		ratios[a] -= expected[a] > 0 ? centre : 0;
	return ratios;
}

/* The variance is that under random permutation (Cliff and Ord 1981). */
Clustering
moran_index(const NeighbourGraph *graph, const double *observed, const double *expected)
{
	double areas = 0, links = 0, squared_degrees = 0, products = 0, squares = 0, fourth_powers = 0;

	for (int a = 0; a < graph->count; a++)
		areas += expected[a] > 0;

	const double *ratios = standardized_ratios(graph->count, observed, expected, areas);

	for (int a = 0; a < graph->count; a++)
	{
		double degree = 0;

		for (int link = graph->starts[a]; link < graph->starts[a + 1] && expected[a] > 0; link++)
		{
			degree += expected[graph->neighbours[link]] > 0;
			products += ratios[a] * ratios[graph->neighbours[link]];
		}
		links += degree;
		squared_degrees += square(degree);
		squares += square(ratios[a]);
		fourth_powers += square(square(ratios[a]));
	}

	double n = areas, s1 = 2 * links, s2 = 4 * squared_degrees,
	       kurtosis = n * fourth_powers / square(squares);
	double index = n / links * products / squares, mean = -1 / (n - 1);
	double second_moment = (n * ((n * n - 3 * n + 3) * s1 - n * s2 + 3 * square(links)) -
	                        kurtosis * ((n * n - n) * s1 - 2 * n * s2 + 6 * square(links))) /
	                       ((n - 1) * (n - 2) * (n - 3) * square(links));
	double z = (index - mean) / sqrt(second_moment - square(mean));

	return (Clustering){isfinite(index) ? index : NAN, isfinite(z) ? gsl_cdf_ugaussian_Q(z) : NAN};
}
