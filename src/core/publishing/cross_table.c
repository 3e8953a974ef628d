#include "core/publishing/cross_table.h"

#include "core/base/arrays.h"
#include "core/base/checks.h"

static TableAxis
new_axis(const Tabulation *tabulation, int d)
{
	TableAxis axis = {0, NEW(const char *, tabulation->count)};

	for (int row = 0; row < tabulation->count; row++)
		axis.names[row] = tabulation->categories[row * tabulation->dimensions + d];
	sort_names(axis.names, tabulation->count);
	for (int row = 0; row < tabulation->count; row++)
		if (axis.count == 0 || strcmp(axis.names[row], axis.names[axis.count - 1]) != 0)
			axis.names[axis.count++] = axis.names[row];
	return axis;
}

/* -1 for a name that the dimension lacks. */
static int
code_of(const TableAxis *axis, const char *name)
{
	for (int low = 0, high = axis->count; name && low < high;)
	{
		int middle = (low + high) / 2, order = strcmp(name, axis->names[middle]);

		if (order == 0)
			return middle + 1;
		low = order > 0 ? middle + 1 : low;
		high = order < 0 ? middle : high;
	}
	return name ? -1 : 0;
}

/* A dimension is nested in a coarser one if each of its categories occurs with only one of that. */
static int *
parents_in(const CrossTable *table, const int *codes, int rows, int fine, int coarse)
{
	int *parents = NEW(int, table->axes[fine].count + 1);

	if (table->axes[coarse].count >= table->axes[fine].count || table->axes[coarse].count == 1)
		return NULL;
	for (const int *row = codes; row < codes + (size_t) rows * table->dimensions; row += table->dimensions)
	{
		if (parents[row[fine]] != 0 && parents[row[fine]] != row[coarse])
			return NULL;
		parents[row[fine]] = row[coarse];
	}
	return parents;
}

/* Whether the code in the last of these dimensions agrees with those before it, as far as they are nested. */
static bool
fits_nesting(const CrossTable *table, const uint64_t *key, int last)
{
	for (int d = 0; d < last; d++)
	{
		const int *up = table->axes[last].parents[d], *down = table->axes[d].parents[last];

		if ((up && key[last] != 0 && up[key[last]] != key[d]) ||
		    (down && key[d] != 0 && down[key[d]] != key[last]))
			return false;
	}
	return true;
}

/* Runs through the codes as an odometer does, with each total before its parts. */
static void
add_all_cells(CrossTable *table)
{
	uint64_t key[MOST_DIMENSIONS] = {0};

	for (int d = 0; d >= 0;)
	{
		core_check_cancel();
		if (key[d] > table->axes[d].count)
		{
			key[d--] = 0;
			if (d >= 0)
				key[d]++;
			continue;
		}

		bool fits = fits_nesting(table, key, d);

		if (fits && d + 1 < table->dimensions)
		{
			d++;
			continue;
		}
		if (fits)
			check_limit(accumulator_cell(&table->cells, key, MOST_DIMENSIONS) + 1, MAX_TABLE_CELLS,
			            "cells in a table with its totals");
		key[d]++;
	}
}

static int
cell_with_key(const CrossTable *table, const uint64_t *key)
{
	return accumulator_find(&table->cells, key, MOST_DIMENSIONS);
}

int
cell_and_totals(const CrossTable *table, int cell, int *found)
{
	int count = 0;

	for (int summed = 0; summed < 1 << table->dimensions; summed++)
	{
		uint64_t key[MOST_DIMENSIONS] = {0};

		for (int d = 0; d < table->dimensions; d++)
			key[d] = summed >> d & 1 ? 0 : cell_key(&table->cells, cell)[d];

		int total = cell_with_key(table, key);

		if (total >= 0)
			found[count++] = total;
	}
	return count;
}

CrossTable
cross_table(const Tabulation *tabulation)
{
	int dimensions = tabulation->dimensions, *codes = NEW(int, (size_t) tabulation->count *dimensions);
	CrossTable table = {dimensions};

	accumulator_init(&table.cells, (CellShape){MOST_DIMENSIONS, 0, 1});
	if (tabulation->count == 0)
		return table;
	for (int d = 0; d < dimensions; d++)
		table.axes[d] = new_axis(tabulation, d);
	for (int i = 0; i < tabulation->count * dimensions; i++)
		codes[i] = code_of(&table.axes[i % dimensions], tabulation->categories[i]);
	for (int fine = 0; fine < dimensions; fine++)
		for (int coarse = 0; coarse < dimensions; coarse++)
			table.axes[fine].parents[coarse] = parents_in(&table, codes, tabulation->count, fine, coarse);
	add_all_cells(&table);
	for (int row = 0; row < tabulation->count; row++)
	{
		int cells[MOST_TOTALS];
		int count = cell_and_totals(
		    &table, find_table_cell(&table, tabulation->categories + (size_t) row * dimensions), cells);

		core_check_cancel();
		check_amount(tabulation->counts[row], "count");
		for (int i = 0; i < count; i++)
			*cell_plains(&table.cells, cells[i]) += tabulation->counts[row];
	}
	return table;
}

int
find_table_cell(const CrossTable *table, const char *const *categories)
{
	uint64_t key[MOST_DIMENSIONS] = {0};

	for (int d = 0; d < table->dimensions; d++)
		key[d] = (uint64_t) code_of(&table->axes[d], categories[d]);
	return cell_with_key(table, key);
}

bool
is_inner_cell(const CrossTable *table, int cell)
{
	for (int d = 0; d < table->dimensions; d++)
		if (cell_key(&table->cells, cell)[d] == 0)
			return false;
	return true;
}
