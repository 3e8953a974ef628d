#include "fuzz/structured.h"

#include "core/publishing/suppression.h"

/* The plain rule: a cell exists if each of its categories comes with its parent in every coarser dimension.
 */
static int
count_cells(const CrossTable *table, uint64_t *key, int filled)
{
	int count = 0;

	if (filled < table->dimensions)
	{
		for (key[filled] = 0; key[filled] <= (uint64_t) table->axes[filled].count; key[filled]++)
			count += count_cells(table, key, filled + 1);
		return count;
	}
	for (int fine = 0; fine < table->dimensions; fine++)
		for (int coarse = 0; coarse < table->dimensions; coarse++)
		{
			const int *parents = table->axes[fine].parents[coarse];

			if (parents && key[fine] != 0 && (uint64_t) parents[key[fine]] != key[coarse])
				return 0;
		}
	insist(accumulator_find(&table->cells, key, MOST_DIMENSIONS) >= 0);
	return 1;
}

void
run_target(const char *text)
{
	int rows = take_integer(1, 20), dimensions = take_integer(1, 4);
	Tabulation tabulation = {rows, dimensions, NEW(const char *, (size_t) rows *dimensions),
	                         NEW(double, rows)};
	SuppressionRule rule = {take_integer(1, 6), take_integer(0, 1)};

	for (int row = 0; row < rows; row++)
	{
		for (int d = 0; d < dimensions; d++)
			tabulation.categories[row * dimensions + d] = core_format("%d", take_integer(0, 4));
		tabulation.counts[row] = floor(take_amount(take_integer(0, 9)));
	}

	CrossTable table = cross_table(&tabulation);
	Visibility *cells = NEW(Visibility, table.cells.count);

	insist(table.cells.count == count_cells(&table, (uint64_t[MOST_DIMENSIONS]){0}, 0));
	suppress_cells(&table, rule, cells);
	for (int cell = 0; cell < table.cells.count; cell++)
	{
		double count = table_count(&table, cell);

		insist(cells[cell] == CELL_SMALL || count == 0 || count >= rule.least_shown);
	}
}
