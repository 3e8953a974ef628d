/* The aggregates that return one number: gini_agg, aid_agg and ptv_agg. */
#include "pg/glue/gather.h"

#include "core/distributions/ptv.h"
#include "core/inequality/group_values.h"
#include "pg/glue/status_writer.h"

enum
{
	SKIPPED_ROWS
};

static void
warn_of_skipped_rows(const State *state, const char *aggregate)
{
	double skipped = sum_value(state->tallies[SKIPPED_ROWS]);

	if (skipped > 0)
		ereport(WARNING, errcode(ERRCODE_WARNING_NULL_VALUE_ELIMINATED_IN_SET_FUNCTION),
		        errmsg("%s skipped %.0f %s with a NULL", aggregate, skipped, skipped == 1 ? "row" : "rows"));
}

static Datum
number_result(FunctionCallInfo fcinfo, double value)
{
	fcinfo->isnull = !isfinite(value);
	PG_RETURN_FLOAT8(value);
}

SQL_FUNCTION(weighted_value_add)
{
	ARGUMENTS(VALUE, WEIGHT);
	State *state = current_state(fcinfo, (CellShape){1, 1, 0});
	double value = optional_number_at(fcinfo, VALUE, "value", -MAX_AMOUNT, MAX_AMOUNT),
	       weight = amount_at(fcinfo, WEIGHT, "weight");
	uint64_t key = number_key(value);

	if (isnan(value) || isnan(weight))
		sum_add(&state->tallies[SKIPPED_ROWS], 1);
	else
		sum_add(cell_sums(&state->cells, accumulator_cell(&state->cells, &key, 1)), weight);
	PG_RETURN_POINTER(state);
}

static Datum
difference_final(FunctionCallInfo fcinfo, bool relative)
{
	const State *state = final_state(fcinfo);
	Status warning = NULL;

	if (!state)
		PG_RETURN_NULL();

	int count = state->cells.count, *order = accumulator_order(&state->cells);
	double *values = NEW(double, count), *weights = NEW(double, count);

	warn_of_skipped_rows(state, relative ? "gini_agg" : "aid_agg");
	for (int i = 0; i < count; i++)
	{
		core_check_cancel();
		values[i] = key_number(*cell_key(&state->cells, order[i]));
		weights[i] = sum_value(*cell_sums(&state->cells, order[i]));
	}

	double difference = difference_of_sorted(values, weights, count, relative, &warning);

	if (warning)
		ereport(WARNING, errmsg("%s", status_text(warning, (Advisee){0})));
	return number_result(fcinfo, difference);
}

SQL_FUNCTION(gini_final)
{
	return difference_final(fcinfo, true);
}

SQL_FUNCTION(aid_final)
{
	return difference_final(fcinfo, false);
}

SQL_FUNCTION(ptv_add)
{
	ARGUMENTS(GRP, AGE, DX);
	State *state = cell_state(fcinfo, KEY_WORDS);
	double deaths = amount_at(fcinfo, DX, "dx");
	uint64_t key[KEY_WORDS] = {0};

	label_key(fcinfo, state, key);
	age_key(fcinfo, AGE, this_call(fcinfo), key);
	if (PG_ARGISNULL(GRP) || PG_ARGISNULL(AGE) || PG_ARGISNULL(DX))
		sum_add(&state->tallies[SKIPPED_ROWS], 1);
	else
		add_to_cell(state, key, KEY_WORDS, deaths, 0);
	PG_RETURN_POINTER(state);
}

SQL_FUNCTION(ptv_final)
{
	const State *state = final_state(fcinfo);
	Status warning = NULL;

	if (!state)
		PG_RETURN_NULL();

	Cells cells = gathered_cells(state, false);

	check_cells(&cells);

	Groups groups = split_groups(&cells);
	double ptv = ptv_of_cells(&groups, &warning);

	warn_of_skipped_rows(state, "ptv_agg");
	if (warning)
		ereport(WARNING, errmsg("ptv_agg: %s", status_text(warning, (Advisee){0})));
	return number_result(fcinfo, ptv);
}
