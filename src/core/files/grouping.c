#include "core/files/grouping.h"

#include "core/base/arrays.h"

/* Replaces each key by a number from zero, and returns how many there are. */
static int
renumber(uint64_t *keys, int count)
{
	Scratch *scratch = scratch_open();
	Accumulator seen;

	accumulator_init(&seen, (CellShape){1, 0, 0});
	for (int i = 0; i < count; i++)
	{
		core_check_cancel();
		keys[i] = accumulator_cell(&seen, &keys[i], 1);
	}
	scratch_close(scratch);
	return seen.count;
}

/* Numbers rows or columns so that those with the same categories have the same number. */
static int
number_classes(const Table *table, DimensionSet ignored, bool of_rows, int first, int count,
               uint64_t *classes)
{
	uint64_t range = 1;

	for (int d = 0; d < table->dimension_count; d++)
	{
		const Dimension *dimension = &table->dimensions[d];
		const int *categories = of_rows ? dimension->of_row : dimension->of_column;

		if (!categories || !dimension->is_key || (ignored & ONLY(d)))
			continue;
		if (range > UINT64_MAX / dimension->count)
			range = renumber(classes, count);
		range *= dimension->count;
		for (int i = 0; i < count; i++)
			classes[i] = classes[i] * dimension->count + categories[first + i];
	}
	return renumber(classes, count);
}

int
count_distinct_rows(const Table *table, int first, int count)
{
	Scratch *scratch = scratch_open();
	int distinct = number_classes(table, 0, true, first, count, NEW(uint64_t, count));

	scratch_close(scratch);
	return distinct;
}

static uint64_t
class_of(const Figure *figure, const uint64_t *classes, bool by_row)
{
	return classes[by_row ? figure->row : figure->column];
}

/* A counting sort, which keeps the order within a class. `from` is NULL for the file's order. */
static int *
sorted_by_class(const Table *table, const int *from, const uint64_t *classes, int class_count, bool by_row)
{
	int *places = NEW(int, class_count + 1), *sorted = NEW(int, table->figure_count);

	for (int i = 0; i < table->figure_count; i++)
		places[class_of(&table->figures[i], classes, by_row) + 1]++;
	for (int c = 0; c < class_count; c++)
		places[c + 1] += places[c];
	for (int i = 0; i < table->figure_count; i++)
	{
		int figure = from ? from[i] : i;

		core_check_cancel();
		sorted[places[class_of(&table->figures[figure], classes, by_row)]++] = figure;
	}
	return sorted;
}

Grouping
group_figures(const Table *table, DimensionSet ignored)
{
	int row_count = table->layout.row_count;
	uint64_t *rows = NEW(uint64_t, row_count), *columns = NEW(uint64_t, table->column_count);
	int row_classes = number_classes(table, ignored, true, 0, row_count, rows);
	int column_classes = number_classes(table, ignored, false, 0, table->column_count, columns);
	const int *by_column = sorted_by_class(table, NULL, columns, column_classes, false);
	Grouping grouping = {0, NEW(int, table->figure_count + 1),
	                     sorted_by_class(table, by_column, rows, row_classes, true)};
	const Figure *before = NULL;

	for (int i = 0; i < table->figure_count; i++)
	{
		const Figure *figure = &table->figures[grouping.members[i]];

		core_check_cancel();
		if (!before || rows[before->row] != rows[figure->row] ||
		    columns[before->column] != columns[figure->column])
			grouping.starts[grouping.count++] = i;
		before = figure;
	}
	grouping.starts[grouping.count] = table->figure_count;
	return grouping;
}

static bool
has_total(const Dimension *dimension)
{
	for (int i = 0; i < dimension->count; i++)
		if (dimension->categories[i].is_total)
			return true;
	return false;
}

void
find_keys(Table *table)
{
	int count = table->dimension_count, rows = table->layout.row_count,
	    distinct = count_distinct_rows(table, 0, rows);
	double *worth = NEW(double, count);

	/* A row's number would determine all other labels, so the finest go first; of twins, the one with no
	 * total. */
	for (int d = FIRST_LABEL; d < count; d++)
		worth[d] = has_total(&table->dimensions[d]) / 2.0 - table->dimensions[d].count;

	const int *order = ascending_order(worth, count);

	for (int i = 0; i < count; i++)
	{
		Dimension *dimension = &table->dimensions[order[i]];

		if (dimension->role != ROLE_LABEL || dimension->of_column)
			continue;
		dimension->is_key = false;
		dimension->is_key = dimension->count > 2 && count_distinct_rows(table, 0, rows) < distinct;
	}
}

bool
is_determined(const Table *table, const Dimension *dimension, const Dimension *by)
{
	int *seen = NEW(int, by->count);

	for (int r = 0; dimension->of_row && by->of_row && r < table->layout.row_count; r++)
	{
		int *known = &seen[by->of_row[r]];

		if (*known != 0 && *known != dimension->of_row[r] + 1)
			return false;
		*known = dimension->of_row[r] + 1;
	}
	return dimension->of_row && by->of_row;
}
