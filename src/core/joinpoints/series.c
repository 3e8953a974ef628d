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

void
check_series_design(const SeriesDesign *design)
{
	check_limit(design->jump_count, MOST_JUMPS, "jumps");
	for (int j = 0; j < design->jump_count; j++)
		check_between(design->jumps[j], -MAX_AMOUNT, MAX_AMOUNT, "a period in jumps");
	for (int e = 0; e < design->excluded_count; e++)
		check_between(design->excluded[e], -MAX_AMOUNT, MAX_AMOUNT, "a period in exclude");
	check_between(design->period_width, 0, MAX_AMOUNT, "period_width");
}

/* A rolling period that begins before a jump and ends after it is on neither scale. */
static bool
is_left_out(const SeriesDesign *design, double period)
{
	for (int e = 0; e < design->excluded_count; e++)
		if (design->excluded[e] == period)
			return true;
	for (int j = 0; j < design->jump_count; j++)
		if (period < design->jumps[j] && design->jumps[j] < period + design->period_width * (1 - 1e-9))
			return true;
	return false;
}

void
add_jump(Points *points, int point)
{
	int place = 0;

	while (place < points->jump_count && points->jumps[place] < point)
		place++;
	if (point <= 0 || point >= points->count || (place < points->jump_count && points->jumps[place] == point))
		return;
	memmove(&points->jumps[place + 1], &points->jumps[place], (points->jump_count++ - place) * sizeof(int));
	points->jumps[place] = point;
}

/* Two rolling periods are correlated by the share of their time that they have in common. */
void
set_period_width(Points *points, double period_width)
{
	double correlations = 0;

	for (int i = 0; i < points->count; i++)
		for (int j = i + 1; j < points->count && points->x[j] - points->x[i] < period_width; j++)
			correlations += 1 - (points->x[j] - points->x[i]) / period_width;
	points->period_width = period_width;
	points->overlap = 1 + 2 * correlations / fmax(points->count, 1);
}

/* A period that the series lacks is likely to be a slip of the pen, which would leave the fit as it was. */
static Status
unused_periods(const Series *series, const SeriesDesign *design)
{
	NameList unused = {0};

	for (int e = 0; e < design->excluded_count; e++)
		if (position_of(design->excluded[e], series->periods, series->count) < 0)
			name_list_add(&unused, core_format("%g", design->excluded[e]));
	for (int j = 0; j < design->jump_count; j++)
		if (series->count > 0 &&
		    (design->jumps[j] <= series->periods[0] || design->jumps[j] > series->periods[series->count - 1]))
			name_list_add(&unused, core_format("%g", design->jumps[j]));
	return unused.count > 0 ? STATUS(periods_not_in_series, &unused) : NULL;
}

Points
points_of(const Series *series, const SeriesDesign *design)
{
	bool on_logs = design->on_logs;
	Points points = {0, NEW(double, series->count), NEW(double, series->count), NEW(double, series->count),
	                 series->status};
	NameList left_out = {0};
	int weighted = 0;

	for (int i = 0; i < series->count; i++)
	{
		double value = series->values[i], weight = square((on_logs ? value : 1) / series->se[i]);

		if (is_left_out(design, series->periods[i]))
			continue;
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
	add_status(&points.status, unused_periods(series, design));
	points.has_errors = weighted == points.count;
	for (int j = 0; j < design->jump_count; j++)
		add_jump(&points, count_below(design->jumps[j], points.x, points.count));
	set_period_width(&points, design->period_width);
	return points;
}
