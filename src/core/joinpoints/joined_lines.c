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

/* The normal equations link neighbouring knots only, and are solved by elimination along them. */
void
fit_joined_lines(const Points *points, JoinedLines *lines)
{
	double own[MOST_JOINPOINTS + 2] = {0}, next[MOST_JOINPOINTS + 2] = {0}, sums[MOST_JOINPOINTS + 2] = {0},
	                             origin = points->y[lines->knots[0]];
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
			sums[k] += weight * (1 - share) * (points->y[i] - origin);
			sums[k + 1] += weight * share * (points->y[i] - origin);
		}
		own[k + 1] -= square(next[k]) / own[k];
		sums[k + 1] -= next[k] * sums[k] / own[k];
	}
	for (int k = last; k >= 0; k--)
		lines->levels[k] =
		    origin + (sums[k] - (k < last ? next[k] * (lines->levels[k + 1] - origin) : 0)) / own[k];
	lines->sse = 0;
	for (int i = lines->knots[0]; i <= lines->knots[last]; i++)
		lines->sse += points->weights[i] * square(points->y[i] - joined_value(points, lines, points->x[i]));
}

FreeLine
free_line(const Points *points, int first, int last)
{
	JoinedLines line = {0, {first, last}};
	double weight = sum_of(points->weights + first, last - first + 1), spread = 0;
	double mean = dot(points->weights + first, points->x + first, last - first + 1) / weight;

	fit_joined_lines(points, &line);
	for (int i = first; i <= last; i++)
		spread += points->weights[i] * square(points->x[i] - mean);
	return (FreeLine){(line.levels[1] - line.levels[0]) / (points->x[last] - points->x[first]), line.sse,
	                  spread};
}
