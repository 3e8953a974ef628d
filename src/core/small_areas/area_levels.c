#include "core/small_areas/area_levels.h"

#include "core/base/arrays.h"

/* Our own rule: the slope on the logarithm of the size must be this sure, and explain this share of the
 * spread. */
#define SIZE_Z 3.3
#define SIZE_SHARE 0.25

static void
set_knot_weights(const AreaModel *model, double *weights)
{
	int size = model->knot_count;
	double ones[MOST_KNOTS], deaths[MOST_KNOTS];

	for (int k = 0; k < size; k++)
		ones[k] = 1;
	for (int area = 0; area < model->count; area++)
	{
		KnotChain information = area_information(model, area);

		multiply_chain(&information, ones, size, deaths);
		for (int k = 0; k < size; k++)
			weights[k] += deaths[k];
	}

	double total = sum_of(weights, size);

	for (int k = 0; k < size; k++)
		weights[k] = total > 0 ? weights[k] / total : 1.0 / size;
}

/* The posterior divided by the prior is the likelihood. */
AreaLevels
area_levels(const AreaReader *reader)
{
	const AreaModel *model = reader->model;
	int count = model->count, size = model->knot_count;
	AreaLevels levels = {count,
	                     .prior_means = NEW(double, count),
	                     .means = NEW(double, count),
	                     .variances = NEW(double, count),
	                     .observed = NEW(double, count),
	                     .expected = NEW(double, count)};

	set_knot_weights(model, levels.knot_weights);
	levels.variance = variance_along(&reader->spread, levels.knot_weights, size);
	for (int a = 0; a < count; a++)
	{
		double expected[MOST_KNOTS];

		core_check_cancel();
		if (!has_estimate(model, a))
			continue;

		KnotMatrix covariance = area_covariance(reader, a);

		expected_departures(model, a, expected);
		levels.prior_means[a] = dot(expected, levels.knot_weights, size);
		levels.means[a] = dot(model->departures + (size_t) a * size, levels.knot_weights, size);
		levels.variances[a] = variance_along(&covariance, levels.knot_weights, size);

		double information = 1 / levels.variances[a] - 1 / levels.variance;

		if (!(information * levels.variance > 1e-10))
			continue;
		levels.observed[a] = information + (levels.means[a] - levels.prior_means[a]) / levels.variance;
		levels.expected[a] = information * exp(-levels.means[a] - levels.variances[a] / 2);
	}
	return levels;
}

Status
size_doubt(int count, const double *sizes, const double *scores, const double *precisions, double spread)
{
	double total = 0, mean = 0, score = 0, information = 0;

	for (int a = 0; a < count; a++)
		if (sizes[a] > 0)
		{
			total += precisions[a];
			mean += precisions[a] * log(sizes[a]);
		}
	for (int a = 0; a < count; a++)
		if (sizes[a] > 0)
		{
			score += scores[a] * (log(sizes[a]) - mean / total);
			information += precisions[a] * square(log(sizes[a]) - mean / total);
		}

	double slope = score / information, size_spread = sqrt(information / total);

	if (!(size_spread > 1e-3 && fabs(slope) * sqrt(information) > SIZE_Z &&
	      fabs(slope) * size_spread > SIZE_SHARE * spread))
		return NULL;
	return STATUS(size_predicts_mortality, slope < 0 ? "higher" : "lower");
}

Status
size_doubt_of_levels(const AreaLevels *levels, const double *exposure)
{
	double *scores = NEW(double, levels->count), *precisions = NEW(double, levels->count);

	for (int a = 0; a < levels->count; a++)
		if (levels->expected[a] > 0)
		{
			scores[a] = (levels->means[a] - levels->prior_means[a]) / levels->variance;
			precisions[a] = (1 - levels->variances[a] / levels->variance) / levels->variance;
		}
	return size_doubt(levels->count, exposure, scores, precisions, sqrt(levels->variance));
}
