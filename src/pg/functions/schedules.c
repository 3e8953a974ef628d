/* Gathering schedules. */
#include "pg/glue/gather.h"
#include "pg/glue/cells_type.h"
#include "pg/glue/rows.h"

SQL_FUNCTION(schedule_add)
{
	ARGUMENTS(AGE, DEATHS, EXPOSURE);
	State *state = cell_state(fcinfo, SCHEDULE_WORDS);
	uint64_t key[KEY_WORDS];

	gather_row(fcinfo, AGE, state, key, SCHEDULE_WORDS);
	PG_RETURN_POINTER(state);
}

static Datum
group_surface_add(FunctionCallInfo fcinfo, State *state)
{
	ARGUMENTS(GRP, PERIOD, AGE, DEATHS, EXPOSURE);
	uint64_t key[KEY_WORDS] = {[KEY_PERIOD] = number_key(period_at(fcinfo, PERIOD, "period"))};

	label_key(fcinfo, state, key);
	gather_row(fcinfo, AGE, state, key, KEY_WORDS);
	PG_RETURN_POINTER(state);
}

/* Surfaces by group were released with this step too, and have one more argument. */
SQL_FUNCTION(group_cell_add)
{
	ARGUMENTS(GRP, AGE, DEATHS, EXPOSURE);
	State *state = cell_state(fcinfo, KEY_WORDS);
	uint64_t key[KEY_WORDS] = {0};

	if (PG_NARGS() > EXPOSURE + 1)
		return group_surface_add(fcinfo, state);
	label_key(fcinfo, state, key);
	gather_row(fcinfo, AGE, state, key, KEY_WORDS);
	PG_RETURN_POINTER(state);
}

SQL_FUNCTION(weighted_schedule_add)
{
	ARGUMENTS(AGE, DEATHS, EXPOSURE, VARIANCE);
	State *state = error_state(fcinfo, SCHEDULE_WORDS);
	uint64_t key[KEY_WORDS];

	gather_weighted_row(fcinfo, AGE, state, key);
	PG_RETURN_POINTER(state);
}

SQL_FUNCTION(weighted_group_add)
{
	ARGUMENTS(GRP, AGE, DEATHS, EXPOSURE, VARIANCE);
	State *state = error_state(fcinfo, KEY_WORDS);
	uint64_t key[KEY_WORDS] = {0};

	label_key(fcinfo, state, key);
	gather_weighted_row(fcinfo, AGE, state, key);
	PG_RETURN_POINTER(state);
}

SQL_FUNCTION(stored_schedule_add)
{
	ARGUMENTS(SCHEDULE);
	State *state = error_state(fcinfo, SCHEDULE_WORDS);
	uint64_t key[KEY_WORDS] = {0};

	gather_stored(fcinfo, SCHEDULE, state, key);
	PG_RETURN_POINTER(state);
}

SQL_FUNCTION(stored_group_add)
{
	ARGUMENTS(GRP, SCHEDULE_OR_SURFACE);
	State *state = error_state(fcinfo, KEY_WORDS);
	uint64_t key[KEY_WORDS] = {0};

	label_key(fcinfo, state, key);
	gather_stored(fcinfo, SCHEDULE_OR_SURFACE, state, key);
	PG_RETURN_POINTER(state);
}

SQL_FUNCTION(sized_rates_add)
{
	ARGUMENTS(GRP, RATES, POPULATION);
	State *state = error_state(fcinfo, KEY_WORDS);
	uint64_t key[KEY_WORDS] = {0};

	label_key(fcinfo, state, key);
	gather_sized_rates(fcinfo, RATES, state, key);
	PG_RETURN_POINTER(state);
}

/* A given rate or probability is held as deaths over an exposure of one, which counts its rows. */
SQL_FUNCTION(rate_add)
{
	ARGUMENTS(AGE, RATE_OR_PROBABILITY);
	State *state = cell_state(fcinfo, SCHEDULE_WORDS);
	uint64_t key[KEY_WORDS];

	age_key(fcinfo, AGE, this_call(fcinfo), key);
	add_to_cell(state, key, SCHEDULE_WORDS, amount_at(fcinfo, RATE_OR_PROBABILITY, "a rate or probability"),
	            1);
	PG_RETURN_POINTER(state);
}

SQL_FUNCTION(schedule_final)
{
	return cells_final(fcinfo, false, KIND_COUNTS);
}

SQL_FUNCTION(rate_final)
{
	return cells_final(fcinfo, false, KIND_RATES);
}

SQL_FUNCTION(probability_final)
{
	return cells_final(fcinfo, false, KIND_PROBABILITIES);
}

static void
emit_schedule(Rows *rows, const char *name, Schedule schedule, Status of_all)
{
	Scratch *scratch = scratch_open();

	add_status(&schedule.status, of_all);
	if (!has_ends(&schedule))
		schedule.ends = NULL;
	put_text(&rows->row, name);

	Record inner = open_field(&rows->row);

	cells_fields(&inner, &schedule);
	close_field(&rows->row, &inner);
	end_row(rows, schedule.status);
	scratch_close(scratch);
}

SQL_FUNCTION(each_schedule)
{
	Rows rows = begin_rows(fcinfo);
	Cells cells = cells_arg(fcinfo, "schedules");
	Groups groups = split_groups(&cells);

	for (int g = 0; g < groups.count; g++)
		emit_schedule(&rows, groups.names[g], groups.members[g], cells.status);
	if (groups.ungrouped.count > 0)
		emit_schedule(&rows, NULL, groups.ungrouped, cells.status);
	return end_rows(&rows, groups.status);
}
