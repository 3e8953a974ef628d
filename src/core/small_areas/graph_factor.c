#include "core/small_areas/graph_factor.h"

#include <suitesparse/amd.h>
#include <suitesparse/ldl.h>

#include "core/base/checks.h"

/* One factoring cannot be cancelled, and takes up to a second at this limit. A map of 100,000 areas is within
 * it. */
#define MAX_FACTOR_STEPS 1e9
#define MAX_FACTOR_ENTRIES 2e7

struct GraphFactor
{
	const NeighbourGraph *graph;
	int *order, *places; /* the area at each place of the ordering, and the reverse */
	/* The matrix by columns, each of which ends in its diagonal entry. */
	int *matrix_starts, *matrix_rows;
	double *matrix;
	/* The factor by columns, whose rows ascend. */
	int *starts, *rows, *parents, *counts;
	double *entries, *pivots;
	int *pattern, *flags;
	double *work;
};

/* AMD frees its own memory before it returns, and nothing can interrupt it. */
static int *
fill_reducing_order(const NeighbourGraph *graph)
{
	int *order = NEW(int, graph->count);
	double report[AMD_INFO];

	if (amd_order(graph->count, graph->starts, graph->neighbours, order, NULL, report) < AMD_OK)
		core_fail(FAULT_LIMIT, "Fit fewer areas at a time.", "there is no memory to order the areas");
	if (report[AMD_NMULTSUBS_LDL] > MAX_FACTOR_STEPS || report[AMD_LNZ] > MAX_FACTOR_ENTRIES)
		core_fail(
		    FAULT_LIMIT, "Give each area only the areas that it touches.",
		    "factoring the graph of neighbours would take %.3g steps, as it is too dense: the limit is %.0f",
		    report[AMD_NMULTSUBS_LDL], MAX_FACTOR_STEPS);
	return order;
}

GraphFactor *
new_graph_factor(const NeighbourGraph *graph)
{
	int count = graph->count, size = graph->starts[count] + count;
	GraphFactor *factor = NEW(GraphFactor, 1);

	*factor = (GraphFactor){graph,
	                        fill_reducing_order(graph),
	                        NEW(int, count),
	                        NEW(int, count + 1),
	                        NEW(int, size),
	                        NEW(double, size),
	                        .starts = NEW(int, count + 1),
	                        .parents = NEW(int, count),
	                        .counts = NEW(int, count),
	                        .pivots = NEW(double, count),
	                        .pattern = NEW(int, count),
	                        .flags = NEW(int, count),
	                        .work = NEW(double, count)};
	for (int area = 0; area < count; area++)
	{
		int first = factor->matrix_starts[area], degree = degree_of(graph, area);

		memcpy(factor->matrix_rows + first, graph->neighbours + graph->starts[area], degree * sizeof(int));
		factor->matrix_rows[first + degree] = area;
		factor->matrix_starts[area + 1] = first + degree + 1;
	}
	core_check_cancel();
	ldl_symbolic(count, factor->matrix_starts, factor->matrix_rows, factor->starts, factor->parents,
	             factor->counts, factor->flags, factor->order, factor->places);
	factor->rows = NEW(int, factor->starts[count]);
	factor->entries = NEW(double, factor->starts[count]);
	return factor;
}

bool
factor_graph(GraphFactor *factor, const double *link_weights, const double *diagonal)
{
	int count = factor->graph->count;

	for (int area = 0; area < count; area++)
	{
		int last = factor->matrix_starts[area + 1] - 1;

		for (int entry = factor->matrix_starts[area]; entry < last; entry++)
			factor->matrix[entry] = -link_weights[area];
		factor->matrix[last] = link_weights[area] * degree_of(factor->graph, area) + diagonal[area];
	}
	core_check_cancel();

	bool is_positive =
	    ldl_numeric(count, factor->matrix_starts, factor->matrix_rows, factor->matrix, factor->starts,
	                factor->parents, factor->counts, factor->rows, factor->entries, factor->pivots,
	                factor->work, factor->pattern, factor->flags, factor->order, factor->places) == count;

	for (int place = 0; place < count && is_positive; place++)
		is_positive = factor->pivots[place] > 0 && isfinite(factor->pivots[place]);
	return is_positive;
}

void
solve_graph(const GraphFactor *factor, double *vector)
{
	int count = factor->graph->count;

	core_check_cancel();
	ldl_perm(count, factor->work, vector, factor->order);
	ldl_lsolve(count, factor->work, factor->starts, factor->rows, factor->entries);
	ldl_dsolve(count, factor->work, factor->pivots);
	ldl_ltsolve(count, factor->work, factor->starts, factor->rows, factor->entries);
	ldl_permt(count, vector, factor->work, factor->order);
}

void
draw_from_graph(const GraphFactor *factor, const gsl_rng *random, double *vector)
{
	int count = factor->graph->count;

	core_check_cancel();
	for (int place = 0; place < count; place++)
		factor->work[place] = random_normal(random) / sqrt(factor->pivots[place]);
	ldl_ltsolve(count, factor->work, factor->starts, factor->rows, factor->entries);
	ldl_permt(count, vector, factor->work, factor->order);
}

/* Takahashi's recursion gives the inverse where the factor has entries, from the last column to the first. */
void
set_inverse_diagonal(const GraphFactor *factor, double *diagonal)
{
	Scratch *scratch = scratch_open();
	int count = factor->graph->count;
	const int *starts = factor->starts, *rows = factor->rows;
	double *inverse = NEW(double, starts[count]), *own = NEW(double, count);
	double *column = NEW(double, count),
	       *products = NEW(double, count); /* by row; the first is zero off the pattern */

	for (int j = count - 1; j >= 0; j--)
	{
		core_check_cancel();
		for (int p = starts[j]; p < starts[j + 1]; p++)
		{
			column[rows[p]] = factor->entries[p];
			products[rows[p]] = factor->entries[p] * own[rows[p]];
		}
		for (int p = starts[j]; p < starts[j + 1]; p++)
		{
			int k = rows[p], last_row = rows[starts[j + 1] - 1];
			double sum = 0, entry = column[k];

			for (int q = starts[k]; q < starts[k + 1] && rows[q] <= last_row; q++)
			{
				products[rows[q]] += entry * inverse[q];
				sum += column[rows[q]] * inverse[q];
			}
			products[k] += sum;
		}
		own[j] = 1 / factor->pivots[j];
		for (int p = starts[j]; p < starts[j + 1]; p++)
		{
			inverse[p] = -products[rows[p]];
			own[j] -= factor->entries[p] * inverse[p];
			column[rows[p]] = 0;
		}
		diagonal[factor->order[j]] = own[j];
	}
	scratch_close(scratch);
}
