#include "core/joinpoints/series.h"

#include <gsl/gsl_statistics_double.h>

#include "core/base/arrays.h"
#include "core/base/checks.h"
#include "core/base/limits.h"
#include "core/base/statuses.h"

void
check_series(const Series *series)
{
	check_limit(series->count, MAX_SERIES_PERIODS, "periods in a series");
	for (int i = 0; i < series->count; i++)
	{
		check_between(series->periods[i], -MAX_AMOUNT, MAX_AMOUNT, "period");
		if (i > 0 && !(series->periods[i] > series->periods[i - 1]))
			core_fail(FAULT_VALUE,
			          "Give one row for each period, and GROUP BY whatever else the rows differ in.",
			          "the period %g is repeated or out of order", series->periods[i]);
		if (!isnan(series->values[i]))
			check_between(series->values[i], -MAX_AMOUNT, MAX_AMOUNT, "value");
		if (!isnan(series->se[i]))
			check_amount(series->se[i], "se");
	}
}

/* A line passes through a point with this many times the median weight to eight digits. With more, the other
 * points are lost in the rounding of the sums. */
#define HEAVIEST_WEIGHT 1e8

static void
cap_weights(Points *points)
{
	double *sorted = copy_of(points->weights, points->count);
	double cap = HEAVIEST_WEIGHT * gsl_stats_select(sorted, 1, points->count, (points->count - 1) / 2);
	NameList capped = {0};

	for (int i = 0; i < points->count; i++)
		if (points->weights[i] > cap)
		{
			points->weights[i] = cap;
			name_list_add(&capped, core_format("%g", points->x[i]));
		}
	if (capped.count > 0)
		add_status(&points->status, STATUS(weight_capped, &capped));
}

Points
points_of(const Series *series, bool on_logs)
{
	Points points = {0, NEW(double, series->count), NEW(double, series->count), NEW(double, series->count),
	                 series->status};
	NameList left_out = {0};
	int weighted = 0;

	for (int i = 0; i < series->count; i++)
	{
		double value = series->values[i], weight = square((on_logs ? value : 1) / series->se[i]);

		if (isnan(value))
		{
			name_list_add(&left_out, core_format("%g", series->periods[i]));
			continue;
		}
		if (on_logs && value <= 0)
			return (Points){.status = STATUS(no_logarithm, series->periods[i], value)};
		weighted += weight > 1e-100 && weight < 1e100;
		points.x[points.count] = series->periods[i];
		points.y[points.count] = on_logs ? log(value) : value;
		points.weights[points.count++] = weight;
	}
	if (left_out.count > 0)
		add_status(&points.status, STATUS(periods_without_value, &left_out));
	if (weighted < points.count)
		points.weights = filled(points.count, 1);
	else if (points.count > 0)
		cap_weights(&points);
	if (weighted > 0 && weighted < points.count)
		add_status(&points.status, STATUS(equal_weights));
	return points;
}
