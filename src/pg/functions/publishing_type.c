#include "pg/functions/publishing_type.h"

#include "pg/glue/arguments.h"
#include "pg/glue/state.h"

const char **
category_texts(ArrayType *array, int *count)
{
	check_limit(ArrayGetNItems(ARR_NDIM(array), ARR_DIMS(array)), MOST_DIMENSIONS * MAX_TABLE_CELLS,
	            "categories in an array");
	return array_texts(array, count);
}

SQL_FUNCTION(tabulate_add)
{
	ARGUMENTS(CATEGORIES, COUNT);
	State *state = current_state(fcinfo, (CellShape){MOST_DIMENSIONS, 1, 0});
	uint64_t key[MOST_DIMENSIONS] = {0};
	int dimensions = 0;
	const char **categories =
	    PG_ARGISNULL(CATEGORIES) ? NULL : category_texts(PG_GETARG_ARRAYTYPE_P(CATEGORIES), &dimensions);

	check_limit(dimensions, MOST_DIMENSIONS, "dimensions of a table");
	for (int d = 0; d < Max(dimensions, 1); d++)
	{
		if (dimensions == 0 || !categories[d])
			core_fail(FAULT_NULL,
			          "A NULL stands for a total, and suppress adds the totals. Name what is unknown, as in "
			          "coalesce(sex, 'unknown').",
			          "a category is NULL or missing");
		check_limit((double) strlen(categories[d]), MAX_LABEL_BYTES - 1, "bytes in a category");
		/* The mark tells an empty category from none. */
		key[d] = status_word(state, d, core_format("=%s", categories[d]));
	}

	double count = number_at(fcinfo, COUNT, "count", 0, MAX_AMOUNT);

	sum_add(cell_sums(&state->cells, accumulator_cell(&state->cells, key, MOST_DIMENSIONS)), count);
	check_limit(state->cells.count * dimensions, MAX_CELLS, "categories in a tabulation");
	PG_RETURN_POINTER(state);
}

static void
tabulation_fields(Record *record, Tabulation *tabulation)
{
	int names = record->reading ? ANY_SIZE : tabulation->count * tabulation->dimensions;

	field_names(record, &tabulation->categories, &names);
	field_numbers(record, &tabulation->counts, &tabulation->count);
	require_finite(record, tabulation->counts, tabulation->count);
	tabulation->dimensions = tabulation->count > 0 ? names / tabulation->count : 1;
	require_sound(record,
	              tabulation->dimensions >= 1 && tabulation->dimensions <= MOST_DIMENSIONS &&
	                  names == tabulation->count * tabulation->dimensions,
	              "its categories do not match its counts");
}

typedef struct TabulatedRow
{
	const char *categories[MOST_DIMENSIONS];
	double count;
} TabulatedRow;

static int
compare_rows(const void *a, const void *b, void *context)
{
	const TabulatedRow *first = a, *second = b;
	int order = 0;

	for (int d = 0; d < *(int *) context && order == 0; d++)
		order = strcmp(first->categories[d], second->categories[d]);
	return order;
}

SQL_FUNCTION(tabulate_final)
{
	const State *state = final_state(fcinfo);

	if (!state)
		PG_RETURN_NULL();

	Tabulation tabulation = {state->cells.count};
	TabulatedRow *rows = NEW(TabulatedRow, tabulation.count);
	Record record = result_record(fcinfo);

	for (int row = 0; row < tabulation.count; row++)
	{
		int d = 0;

		for (const char *marked; d < MOST_DIMENSIONS && (marked = kept_status(state, row, d)); d++)
			rows[row].categories[d] = marked + 1;
		if (row > 0 && d != tabulation.dimensions)
			core_fail(FAULT_VALUE, "Give every row one category in each dimension, and leave totals out.",
			          "rows have different numbers of categories");
		tabulation.dimensions = d;
		rows[row].count = sum_value(*cell_sums(&state->cells, row));
	}
	core_sort(rows, tabulation.count, sizeof(TabulatedRow), compare_rows, &tabulation.dimensions);
	tabulation.categories = NEW(const char *, (size_t) tabulation.count *tabulation.dimensions);
	tabulation.counts = NEW(double, tabulation.count);
	for (int row = 0; row < tabulation.count; row++)
	{
		for (int d = 0; d < tabulation.dimensions; d++)
			tabulation.categories[row * tabulation.dimensions + d] = rows[row].categories[d];
		tabulation.counts[row] = rows[row].count;
	}
	tabulation_fields(&record, &tabulation);
	return record_datum(&record);
}

Tabulation
tabulation_arg(FunctionCallInfo fcinfo)
{
	Tabulation tabulation = {ANY_SIZE};
	Record record;

	if (!record_arg(fcinfo, "tabulation", &record))
		return (Tabulation){0, 1};
	tabulation_fields(&record, &tabulation);
	return tabulation;
}
