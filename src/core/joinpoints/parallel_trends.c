#include "core/joinpoints/parallel_trends.h"

#include <gsl/gsl_cdf.h>

#include "core/base/arrays.h"
#include "core/base/statuses.h"
#include "core/inequality/group_values.h"
#include "core/joinpoints/autocorrelation.h"

#define FEWEST_SHARED 4

ParallelTest
test_parallel(const Series *a, const Series *b, const SeriesDesign *design)
{
	Points first = points_of(a, design), second = points_of(b, design);
	double *x = NEW(double, first.count), sse_of_constant = 0;
	Points mean = {0, x, NEW(double, first.count), NEW(double, first.count)},
	       gap = {0, x, NEW(double, first.count), NEW(double, first.count)};
	ParallelTest test = {NAN, NAN, NAN, NAN, first.status};

	add_status(&test.status, second.status);
	for (int i = 0; i < first.count; i++)
	{
		int j = position_of(first.x[i], second.x, second.count), at = gap.count;

		if (j < 0)
			continue;
		x[at] = first.x[i];
		mean.weights[at] = first.weights[i] + second.weights[j];
		mean.y[at] = (first.weights[i] * first.y[i] + second.weights[j] * second.y[j]) / mean.weights[at];
		gap.weights[at] = first.weights[i] * second.weights[j] / mean.weights[at];
		gap.y[at] = first.y[i] - second.y[j];
		mean.count = ++gap.count;
	}
	gap.has_errors = first.has_errors && second.has_errors;
	set_period_width(&mean, design->period_width);
	set_period_width(&gap, design->period_width);
	if (residual_freedom(&gap, 0) < FEWEST_SHARED)
	{
		add_status(&test.status, STATUS(too_few_shared_periods, ceil(FEWEST_SHARED * gap.overlap)));
		return test;
	}

	JoinedLines lines =
	    select_joinpoints(&mean, (JoinpointOptions){0, usual_most_joinpoints(&mean), BY_WEIGHTED_BIC});
	double constant = weighted_mean(gap.y, gap.weights, gap.count);

	fit_joined_lines(&gap, &lines);
	for (int i = 0; i < gap.count; i++)
		sse_of_constant += gap.weights[i] * square(gap.y[i] - constant);
	test.freedom = lines.joinpoints + 1;
	test.residual_freedom = residual_freedom(&gap, lines.joinpoints + 2);
	add_status(&test.status, autocorrelation_doubt(&gap, &lines));
	/* Series that are parallel but for rounding give no evidence either way. */
	test.statistic =
	    sse_of_constant > 1e-24 * sum_of(gap.weights, gap.count) * (square(constant) + square(mean.y[0]))
	        ? fmax(0, sse_of_constant - lines.sse) / test.freedom / (lines.sse / test.residual_freedom)
	        : 0;
	test.residual_freedom = test_freedom(&gap, test.residual_freedom);
	test.p_value =
	    isinf(test.statistic) ? 0 : gsl_cdf_fdist_Q(test.statistic, test.freedom, test.residual_freedom);
	return test;
}
