/* The aggregates that build schedules and surfaces. */
#include "pg/glue/gather.h"

#include "utils/builtins.h"

#include "pg/glue/cells_type.h"

SQL_FUNCTION(schedule_add)
{
	State *state = cell_state(fcinfo, SCHEDULE_WORDS);
	uint64_t key[KEY_WORDS];

	gather_row(fcinfo, 1, state, key, SCHEDULE_WORDS);
	PG_RETURN_POINTER(state);
}

SQL_FUNCTION(surface_add)
{
	State *state = cell_state(fcinfo, SURFACE_WORDS);
	uint64_t key[KEY_WORDS] = {[KEY_PERIOD] = number_key(period_arg(fcinfo, 1, "period"))};

	gather_row(fcinfo, 2, state, key, SURFACE_WORDS);
	PG_RETURN_POINTER(state);
}

SQL_FUNCTION(group_cell_add)
{
	State *state = cell_state(fcinfo, KEY_WORDS);
	bool by_period = PG_NARGS() == 6;
	uint64_t key[KEY_WORDS] = {[KEY_PERIOD] = by_period ? number_key(period_arg(fcinfo, 2, "period")) : 0};

	label_key(fcinfo, state, key);
	gather_row(fcinfo, 2 + by_period, state, key, KEY_WORDS);
	PG_RETURN_POINTER(state);
}

static Datum
stored_add(FunctionCallInfo fcinfo, int key_words)
{
	State *state = cell_state(fcinfo, key_words);
	uint64_t key[KEY_WORDS] = {0};

	if (key_words == KEY_WORDS)
		label_key(fcinfo, state, key);
	gather_stored(fcinfo, key_words == KEY_WORDS ? 2 : 1, state, key);
	PG_RETURN_POINTER(state);
}

SQL_FUNCTION(stored_schedule_add)
{
	return stored_add(fcinfo, SCHEDULE_WORDS);
}

SQL_FUNCTION(stored_surface_add)
{
	return stored_add(fcinfo, SURFACE_WORDS);
}

SQL_FUNCTION(stored_group_add)
{
	return stored_add(fcinfo, KEY_WORDS);
}

/* A given rate or probability is held as deaths over an exposure of one, which counts its rows. */
SQL_FUNCTION(rate_add)
{
	State *state = cell_state(fcinfo, SCHEDULE_WORDS);
	uint64_t key[KEY_WORDS];

	age_key(fcinfo, 1, this_call(fcinfo), key);
	add_to_cell(state, key, SCHEDULE_WORDS, amount_arg(fcinfo, 2, "a rate or probability"), 1);
	PG_RETURN_POINTER(state);
}

static Datum
cells_final(FunctionCallInfo fcinfo, bool by_period, CellKind kind)
{
	const State *state = final_state(fcinfo);

	if (!state)
		PG_RETURN_NULL();

	Cells cells = gathered_cells(state, by_period);

	cells.kind = (CellKind) kept_number(state, SETTING_KIND, kind);
	check_cells(&cells);
	return cells_result(fcinfo, cells);
}

SQL_FUNCTION(schedule_final)
{
	return cells_final(fcinfo, false, KIND_COUNTS);
}

SQL_FUNCTION(surface_final)
{
	return cells_final(fcinfo, true, KIND_COUNTS);
}

SQL_FUNCTION(rate_final)
{
	return cells_final(fcinfo, false, KIND_RATES);
}

SQL_FUNCTION(probability_final)
{
	return cells_final(fcinfo, false, KIND_PROBABILITIES);
}
