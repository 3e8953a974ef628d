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

/*
 * Lists the cells of a table without trying any that nesting rules out. The dimensions are filled from the
 * coarsest on, so that the codes which may come next are a total and the children of the codes so far.
 */
typedef struct CellList
{
	const CrossTable *table;
	const int *dimension_order;
	Accumulator first_children[MOST_DIMENSIONS]; /* from the codes of a dimension's parents */
	int *next_siblings[MOST_DIMENSIONS];         /* by code; zero after the last */
	uint64_t key[MOST_DIMENSIONS];
	Accumulator cells;
} CellList;

static void
link_children(CellList *list, int d)
{
	const TableAxis *axis = &list->table->axes[d];

	accumulator_init(&list->first_children[d], (CellShape){MOST_DIMENSIONS, 0, 1});
	list->next_siblings[d] = NEW(int, axis->count + 1);
	for (int code = axis->count; code > 0; code--)
	{
		uint64_t parents[MOST_DIMENSIONS] = {0};

		for (int coarse = 0; coarse < list->table->dimensions; coarse++)
			parents[coarse] = axis->parents[coarse] ? axis->parents[coarse][code] : 0;

		double *first = cell_plains(&list->first_children[d],
		                            accumulator_cell(&list->first_children[d], parents, MOST_DIMENSIONS));

		list->next_siblings[d][code] = (int) *first;
		*first = code;
	}
}

/* Zero if there is none. */
static int
first_child(const CellList *list, int d)
{
	uint64_t parents[MOST_DIMENSIONS] = {0};

	for (int coarse = 0; coarse < list->table->dimensions; coarse++)
		parents[coarse] = list->table->axes[d].parents[coarse] ? list->key[coarse] : 0;

	int found = accumulator_find(&list->first_children[d], parents, MOST_DIMENSIONS);

	return found < 0 ? 0 : (int) *cell_plains(&list->first_children[d], found);
}

static void
list_cells(CellList *list, int filled_dimensions)
{
	core_check_cancel();
	if (filled_dimensions == list->table->dimensions)
	{
		check_limit(accumulator_insert(&list->cells, list->key) + 1, MAX_TABLE_CELLS,
		            "cells in a table with its totals");
		return;
	}

	int d = list->dimension_order[filled_dimensions];

	list->key[d] = 0;
	list_cells(list, filled_dimensions + 1);
	for (int code = first_child(list, d); code > 0; code = list->next_siblings[d][code])
	{
		list->key[d] = code;
		list_cells(list, filled_dimensions + 1);
	}
}

static int
compare_codes(const void *a, const void *b, void *context)
{
	const uint64_t *left = a, *right = b;

	for (int d = 0; d < MOST_DIMENSIONS; d++)
		if (left[d] != right[d])
			return left[d] < right[d] ? -1 : 1;
	return 0;
}

/* In the order of their codes, so that each total comes before its parts. */
static void
add_all_cells(CrossTable *table)
{
	Scratch *scratch = scratch_open();
	double sizes[MOST_DIMENSIONS];
	CellList list = {table};

	for (int d = 0; d < table->dimensions; d++)
	{
		sizes[d] = table->axes[d].count;
		link_children(&list, d);
	}
	list.dimension_order = ascending_order(sizes, table->dimensions);
	accumulator_init(&list.cells, (CellShape){MOST_DIMENSIONS, 0, 0});
	list_cells(&list, 0);
	core_sort(list.cells.words, list.cells.count, sizeof list.key, compare_codes, NULL);
	for (int cell = 0; cell < list.cells.count; cell++)
		accumulator_insert(&table->cells, cell_key(&list.cells, cell));
	scratch_close(scratch);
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
