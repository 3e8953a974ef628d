#include "pg/functions/publishing_type.h"

#include "catalog/pg_type.h"

#include "pg/glue/arguments.h"
#include "pg/glue/state.h"

const char **
category_texts(ArrayType *array, int *count)
{
	check_limit(ArrayGetNItems(ARR_NDIM(array), ARR_DIMS(array)), MOST_DIMENSIONS * MAX_TABLE_CELLS,
	            "categories in an array");
	return array_labels(array, count);
}

/* A key has a word for each category, and then their number. */
#define KEY_DIMENSIONS MOST_DIMENSIONS

SQL_FUNCTION(tabulate_add)
{
	ARGUMENTS(CATEGORIES, COUNT);
	State *state = current_state(fcinfo, (CellShape){KEY_DIMENSIONS + 1, 1, 0});
	uint64_t key[KEY_DIMENSIONS + 1] = {0};
	int dimensions = 0;
	const char **categories = PG_ARGISNULL(CATEGORIES)
	                              ? NULL
	                              : category_texts(unpacked_array(PG_GETARG_DATUM(CATEGORIES)), &dimensions);

	check_limit(dimensions, MOST_DIMENSIONS, "dimensions of a table");
	for (int d = 0; d < Max(dimensions, 1); d++)
	{
		if (dimensions == 0 || !categories[d])
			core_fail(FAULT_NULL,
			          "A NULL stands for a total, and suppress adds the totals. Name what is unknown, as in "
			          "coalesce(sex, 'unknown').",
			          "a category is NULL or missing");
		key[d] = bytes_word(state, categories[d], strlen(categories[d]));
		state->label_words |= UINT64_C(1) << d;
	}
	key[KEY_DIMENSIONS] = dimensions;
	state->collation = PG_GET_COLLATION();

	double count = number_at(fcinfo, COUNT, "count", 0, MAX_AMOUNT);

	sum_add(cell_sums(&state->cells, accumulator_cell(&state->cells, key, KEY_DIMENSIONS + 1)), count);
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

/* The counts by the ranks of their categories, so that equal categories add up however they are spelt. */
static Accumulator
counts_by_ranks(const Accumulator *cells, const Labels *labels, int dimensions)
{
	Accumulator counts;

	accumulator_init(&counts, (CellShape){dimensions, 1, 0});
	for (int cell = 0; cell < cells->count; cell++)
	{
		uint64_t key[MOST_DIMENSIONS];

		core_check_cancel();
		if (cell_key(cells, cell)[KEY_DIMENSIONS] != dimensions)
			core_fail(FAULT_VALUE, "Give every row one category in each dimension, and leave totals out.",
			          "rows have different numbers of categories");
		for (int d = 0; d < dimensions; d++)
			key[d] = number_key(labels[d].ranks[cell]);
		accumulator_merge(&counts, key, cell_sums(cells, cell));
	}
	return counts;
}

static Tabulation
gathered_tabulation(const State *state)
{
	int dimensions = (int) cell_key(&state->cells, 0)[KEY_DIMENSIONS];
	LabelType type = label_type(TEXTOID, state->collation);
	Labels labels[MOST_DIMENSIONS];

	for (int d = 0; d < dimensions; d++)
		labels[d] = group_labels((LabelColumn){&state->cells, state->dictionary, type, d, -1, MAX_CELLS});

	Accumulator counts = counts_by_ranks(&state->cells, labels, dimensions);
	const int *order = accumulator_order(&counts);
	Tabulation tabulation = {counts.count, dimensions, NEW(const char *, (size_t) counts.count *dimensions),
	                         NEW(double, counts.count)};

	for (int row = 0; row < counts.count; row++)
	{
		const uint64_t *key = cell_key(&counts, order[row]);

		for (int d = 0; d < dimensions; d++)
			tabulation.categories[row * dimensions + d] = labels[d].names[(int) key_number(key[d])];
		tabulation.counts[row] = sum_value(*cell_sums(&counts, order[row]));
	}
	return tabulation;
}

SQL_FUNCTION(tabulate_final)
{
	const State *state = final_state(fcinfo);

	if (!state)
		PG_RETURN_NULL();

	Tabulation tabulation = gathered_tabulation(state);
	Record record = result_record(fcinfo);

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
