#include "core/joinpoints/joined_lines.h"

#include "core/base/arrays.h"

double
joined_value(const Points *points, const JoinedLines *lines, double x)
{
	int k = 0;

	while (k < lines->joinpoints && points->x[lines->knots[k + 1]] < x)
		k++;

	double start = points->x[lines->knots[k]], end = points->x[lines->knots[k + 1]];

	return lines->levels[k] + (x - start) / (end - start) * (lines->levels[k + 1] - lines->levels[k]);
}

double
stepped_value(const Points *points, const JoinedLines *lines, double x)
{
	double value = joined_value(points, lines, x);

	for (int j = 0; j < points->jump_count && points->x[points->jumps[j]] <= x; j++)
		value += lines->steps[j];
	return value;
}

/* The normal equations are tridiagonal, and are solved by the Thomas algorithm. */
static void
fit_without_steps(const Points *points, const double *y, JoinedLines *lines)
{
	double own[MOST_JOINPOINTS + 2] = {0}, next[MOST_JOINPOINTS + 2] = {0}, sums[MOST_JOINPOINTS + 2] = {0},
	                             origin = y[lines->knots[0]];
	int last = lines->joinpoints + 1;

	for (int k = 0; k < last; k++)
	{
		double start = points->x[lines->knots[k]], width = points->x[lines->knots[k + 1]] - start;

		for (int i = lines->knots[k] + (k > 0); i <= lines->knots[k + 1]; i++)
		{
			double share = (points->x[i] - start) / width, weight = points->weights[i];

			own[k] += weight * square(1 - share);
			next[k] += weight * share * (1 - share);
			own[k + 1] += weight * square(share);
			sums[k] += weight * (1 - share) * (y[i] - origin);
			sums[k + 1] += weight * share * (y[i] - origin);
		}
		own[k + 1] -= square(next[k]) / own[k];
		sums[k + 1] -= next[k] * sums[k] / own[k];
	}
	for (int k = last; k >= 0; k--)
		lines->levels[k] =
		    origin + (sums[k] - (k < last ? next[k] * (lines->levels[k + 1] - origin) : 0)) / own[k];
	lines->sse = 0;
	for (int i = lines->knots[0]; i <= lines->knots[last]; i++)
		lines->sse += points->weights[i] * square(y[i] - joined_value(points, lines, points->x[i]));
}

bool
sweep_out(double products[MOST_SWEPT][MOST_SWEPT], int size, int variable, double least)
{
	double *own = products[variable], pivot = own[variable];

	if (!(pivot > least))
		return false;
	for (int j = 0; j < size; j++)
		own[j] /= pivot;
	for (int i = 0; i < size; i++)
	{
		double factor = products[i][variable];

		for (int j = 0; j < size && i != variable; j++)
			products[i][j] -= factor * own[j];
	}
	return true;
}

/* By the Frisch-Waugh theorem: the values' residuals from the lines are regressed on those of each jump. */
static void
set_steps(const Points *points, JoinedLines *lines)
{
	int jumps = points->jump_count, first = lines->knots[0], last = lines->knots[lines->joinpoints + 1];
	double residuals[MOST_JUMPS + 2][MAX_SERIES_PERIODS], products[MOST_SWEPT][MOST_SWEPT] = {0};
	double least[MOST_JUMPS + 1];
	bool is_estimated[MOST_JUMPS + 1];

	for (int j = 0; j <= jumps; j++)
	{
		for (int i = first; i <= last; i++)
			residuals[j][i] = j < jumps ? i >= points->jumps[j] : points->y[i];
		fit_without_steps(points, residuals[j], lines);
		for (int i = first; i <= last; i++)
			residuals[j][i] -= joined_value(points, lines, points->x[i]);
		for (int other = 0; other <= j; other++)
			for (int i = first; i <= last; i++)
				products[other][j] = products[j][other] +=
				    points->weights[i] * residuals[j][i] * residuals[other][i];
	}
	for (int j = 0; j < jumps; j++)
		least[j] = 1e-10 * fmax(products[j][j], points->weights[points->jumps[j]]);
	for (int j = 0; j < jumps; j++)
		is_estimated[j] = sweep_out(products, jumps + 1, j, least[j]);
	for (int j = 0; j < jumps; j++)
		lines->steps[j] = is_estimated[j] ? products[j][jumps] : 0;
}

void
fit_joined_lines(const Points *points, JoinedLines *lines)
{
	if (points->jump_count == 0)
	{
		fit_without_steps(points, points->y, lines);
		return;
	}

	double y[MAX_SERIES_PERIODS];

	set_steps(points, lines);
	memcpy(y, points->y, points->count * sizeof(double));
	for (int j = 0; j < points->jump_count; j++)
		for (int i = points->jumps[j]; i < points->count; i++)
			y[i] -= lines->steps[j];
	fit_without_steps(points, y, lines);
}

static double
spread_of(const Points *points, int first, int end)
{
	double weight = sum_of(points->weights + first, end - first), spread = 0;
	double mean = dot(points->weights + first, points->x + first, end - first) / weight;

	for (int i = first; i < end; i++)
		spread += points->weights[i] * square(points->x[i] - mean);
	return spread;
}

FreeLine
free_line(const Points *points, int first, int last)
{
	JoinedLines line = {0, {first, last}};
	double spread = 0;
	int start = first;

	fit_joined_lines(points, &line);
	for (int j = 0; j < points->jump_count; j++)
		if (points->jumps[j] > first && points->jumps[j] <= last)
		{
			spread += spread_of(points, start, points->jumps[j]);
			start = points->jumps[j];
		}
	return (FreeLine){(line.levels[1] - line.levels[0]) / (points->x[last] - points->x[first]), line.sse,
	                  spread + spread_of(points, start, last + 1)};
}
