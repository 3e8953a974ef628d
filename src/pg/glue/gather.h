/* What the aggregates over groups, periods and ages share. */
#pragma once

#include "pg/glue/state.h"

#include "core/schedules/cells.h"
#include "core/schedules/row_checks.h"

/* An aggregate's key is a prefix of this. */
enum
{
	KEY_AGE,
	KEY_END,
	KEY_PERIOD,
	KEY_LABEL,
	KEY_LABEL_IS_NULL,
	KEY_WORDS
};

/* The setting that holds the kind of stored schedules. */
#define SETTING_KIND 1

/* How many stored values were added up; how many had ranges, or were of a register; and how many had weights.
 */
enum
{
	TALLY_STORED,
	TALLY_STORED_RANGES,
	TALLY_STORED_REGISTERS,
	TALLY_WEIGHTED,
	CELL_TALLIES
};

#define SCHEDULE_WORDS KEY_PERIOD
#define SURFACE_WORDS KEY_LABEL

/* What is known of one call of an aggregate in a query. */
typedef struct Call
{
	bool ranges; /* the ages are numranges */
	bool last_is_constant;
	Oid last_type;
	LabelType label; /* of the first argument */
	struct KnownRange *known_ranges;
} Call;

Call *new_call(FunctionCallInfo fcinfo);

static inline Call *
this_call(FunctionCallInfo fcinfo)
{
	return likely(fcinfo->flinfo->fn_extra) ? fcinfo->flinfo->fn_extra : new_call(fcinfo);
}

void range_key(Call *call, Datum range, uint64_t *key);

/* Sets the key's age and end. A number counts in whole years, so that exact ages do not make a cell each. */
static inline void
age_key(FunctionCallInfo fcinfo, int index, Call *call, uint64_t *key)
{
	key[KEY_AGE] = key[KEY_END] = number_key(NAN);
	if (unlikely(PG_ARGISNULL(index)))
		return;
	if (call->ranges)
	{
		range_key(call, PG_GETARG_DATUM(index), key);
		return;
	}

	double age = PG_GETARG_FLOAT8(index);

	if (unlikely(!(age >= 0 && age <= MAX_AGE)))
		check_band(age, NAN);
	key[KEY_AGE] = number_key((int) age);
}

/* Tells the state that this word of its keys holds the first argument, and returns that argument's type. */
static inline const LabelType *
keep_label_type(FunctionCallInfo fcinfo, State *state, int word)
{
	const LabelType *type = &this_call(fcinfo)->label;

	state->type = type->type;
	state->collation = type->collation;
	state->label_words |= (uint64) !type->by_value << word;
	return type;
}

/* Sets the key's label from the first argument. */
void label_key(FunctionCallInfo fcinfo, State *state, uint64_t *key);
/* The words are those of a LabelColumn. */
Labels gathered_labels(const State *state, int word, int null_word);

static inline State *
cell_state(FunctionCallInfo fcinfo, int key_words)
{
	return current_state(fcinfo, (CellShape) SHAPE_WITH_TRAITS(key_words, 2));
}

static inline void
add_counts(State *state, int cell, int key_words, double deaths, double exposure)
{
	Sum *sums = (Sum *) (state->cells.words + (size_t) cell * (key_words + 4 + TRAITS) + key_words);
	sum_add(&sums[SUM_DEATHS], deaths);
	sum_add(&sums[SUM_EXPOSURE], exposure);
	note_row((double *) (sums + 2), deaths, exposure);
}

static inline void
add_to_cell(State *state, const uint64_t *key, int key_words, double deaths, double exposure)
{
	add_counts(state, accumulator_cell(&state->cells, key, key_words), key_words, deaths, exposure);
}

/* Adds the arguments age, deaths and exposure, which start at `index`. One NULL figure makes its cell
 * unknown. */
static inline __attribute__((always_inline)) void
gather_row(FunctionCallInfo fcinfo, int index, State *state, uint64_t *key, int key_words)
{
	double deaths = amount_at(fcinfo, index + 1, "deaths"),
	       exposure = amount_at(fcinfo, index + 2, "exposure");

	/* With no age, such a row is left out anyway, and its deaths must not be reported as none. */
	if (unlikely(PG_ARGISNULL(index + 1) && PG_ARGISNULL(index + 2) && !PG_ARGISNULL(index)))
		deaths = exposure = 0;
	Call *call = this_call(fcinfo);
	age_key(fcinfo, index, call, key);
	if (key_words != SCHEDULE_WORDS || call->ranges || PG_ARGISNULL(index))
	{
		add_to_cell(state, key, key_words, deaths, exposure);
		return;
	}
	uint8 *known = &state->age_cells[(int) PG_GETARG_FLOAT8(index)];
	if (unlikely(*known == 0))
		*known = 1 + accumulator_cell(&state->cells, key, key_words);
	add_counts(state, *known - 1, key_words, deaths, exposure);
}

/* A state whose cells have room for errors, as gather_weighted_row and gather_stored need. */
static inline State *
error_state(FunctionCallInfo fcinfo, int key_words)
{
	return current_state(fcinfo, (CellShape) SHAPE_WITH_TRAITS(key_words, SUMS_WITH_ERRORS));
}

/* The same as gather_row, where the variance follows the exposure. */
void gather_weighted_row(FunctionCallInfo fcinfo, int index, State *state, uint64_t *key);

/* Adds the cells of a stored schedule or surface. */
void gather_stored(FunctionCallInfo fcinfo, int index, State *state, uint64_t *key);
/* Adds a schedule of given rates, and the size of its population from the next argument. */
void gather_sized_rates(FunctionCallInfo fcinfo, int index, State *state, uint64_t *key);
/* With the doubts about the rows as their status. */
Cells gathered_cells(const State *state, bool by_period);

/* The final step of an aggregate that returns its cells. The kind is that of stored values, if they were
 * gathered. */
Datum cells_final(FunctionCallInfo fcinfo, bool by_period, CellKind kind);
