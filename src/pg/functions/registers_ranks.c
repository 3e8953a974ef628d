/* Weighted ranks and quantile groups, as window functions. */
#include "pg/glue/call.h"

#include "utils/datum.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/typcache.h"
#include "windowapi.h"

#include "core/registers/weighted_ranks.h"

typedef struct Ranking
{
	bool is_done;
	WeightedPlace places[FLEXIBLE_ARRAY_MEMBER];
} Ranking;

/* The values of a type that is no number, with the way to compare them. */
typedef struct Comparing
{
	TypeCacheEntry *type;
	Oid collation;
	Datum *values;
} Comparing;

static int
compare_rows(const void *a, const void *b, void *context)
{
	const Comparing *comparing = context;

	return DatumGetInt32(FunctionCall2Coll(&comparing->type->cmp_proc_finfo, comparing->collation,
	                                       comparing->values[*(const int *) a],
	                                       comparing->values[*(const int *) b]));
}

/* Numbers the values in their order, with one number for those that are equal. */
static void
number_in_order(Comparing *comparing, double *numbers, int count)
{
	int *rows = NEW(int, count), known = 0;

	for (int row = 0; row < count; row++)
		if (!isnan(numbers[row]))
			rows[known++] = row;
	core_sort(rows, known, sizeof(int), compare_rows, comparing);
	for (int i = 1; i < known; i++)
		numbers[rows[i]] = numbers[rows[i - 1]] + (compare_rows(&rows[i - 1], &rows[i], comparing) != 0);
}

static Datum
argument_in_row(WindowObject window, int index, int row, bool *is_null)
{
	return WinGetFuncArgInPartition(window, index, row, WINDOW_SEEK_HEAD, false, is_null, NULL);
}

static double
weight_in_row(WindowObject window, int index, int row)
{
	bool is_null;
	Datum weight = argument_in_row(window, index, row, &is_null);

	if (is_null)
		core_fail(FAULT_NULL, "Leave such rows out, or give them the weight 0.", "a value has a NULL weight");
	check_amount(DatumGetFloat8(weight), "weight");
	return DatumGetFloat8(weight);
}

static double
ranked_number(Datum value, Oid type)
{
	double number = number_of(value, type);

	if (isnan(number))
		core_fail(FAULT_VALUE, "Use NULL for a value that is unknown.", "a value is NaN");
	return number;
}

/* The weight is the argument after the value. */
static void
rank_partition(FunctionCallInfo fcinfo, int value_index, int count, WeightedPlace *places)
{
	Oid type = getBaseType(get_fn_expr_argtype(fcinfo->flinfo, value_index));
	bool is_number = is_number_type(type);
	Comparing comparing = {lookup_type_cache(type, TYPECACHE_CMP_PROC_FINFO), PG_GET_COLLATION(),
	                       NEW(Datum, is_number ? 0 : count)};
	double *values = NEW(double, count), *weights = NEW(double, count);

	if (!OidIsValid(comparing.type->cmp_proc))
		core_fail(FAULT_VALUE, "Rank a number, a date or an enum.", "values of type %s have no order",
		          format_type_be(type));
	for (int row = 0; row < count; row++)
	{
		bool is_null;
		Datum value = argument_in_row(PG_WINDOW_OBJECT(), value_index, row, &is_null);

		core_check_cancel();
		values[row] = is_null ? NAN : is_number ? ranked_number(value, type) : 0;
		if (is_null)
			continue;
		if (!is_number)
			comparing.values[row] = datumCopy(value, comparing.type->typbyval, comparing.type->typlen);
		weights[row] = weight_in_row(PG_WINDOW_OBJECT(), value_index + 1, row);
	}
	if (!is_number)
		number_in_order(&comparing, values, count);
	set_weighted_places(values, weights, count, places);
}

/* The whole partition is ranked at its first row. */
static WeightedPlace
current_place(FunctionCallInfo fcinfo, int value_index)
{
	WindowObject window = PG_WINDOW_OBJECT();

	if (!WindowObjectIsValid(window))
		core_fail(FAULT_VALUE, "Call it with OVER (PARTITION BY ...).", "this is a window function");

	int64 count = WinGetPartitionRowCount(window);

	check_limit((double) count, MAX_WORKING_NUMBERS, "rows in one partition");

	Ranking *ranking = WinGetPartitionLocalMemory(window, sizeof(Ranking) + count * sizeof(WeightedPlace));

	if (!ranking->is_done)
		rank_partition(fcinfo, value_index, (int) count, ranking->places);
	ranking->is_done = true;
	return ranking->places[WinGetCurrentPosition(window)];
}

SQL_FUNCTION(weighted_rank)
{
	double rank = weighted_rank(current_place(fcinfo, 0));

	fcinfo->isnull = isnan(rank);
	PG_RETURN_FLOAT8(rank);
}

SQL_FUNCTION(weighted_ntile)
{
	WeightedPlace place = current_place(fcinfo, 1);
	bool is_null;
	int groups = DatumGetInt32(WinGetFuncArgCurrent(PG_WINDOW_OBJECT(), 0, &is_null));

	if (is_null)
		core_fail(FAULT_NULL, "Give the number of groups, such as 5 for fifths.", "groups must not be NULL");
	check_between(groups, 1, MAX_GROUPS, "groups");
	if (isnan(place.below))
		PG_RETURN_NULL();
	PG_RETURN_INT32(weighted_group(place, groups));
}
