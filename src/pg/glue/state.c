#include "pg/glue/state.h"

#include "lib/stringinfo.h"
#include "libpq/pqformat.h"
#include "mb/pg_wchar.h"
#include "nodes/nodeFuncs.h"
#include "utils/fmgroids.h"
#include "utils/memutils.h"

static State *
state_in(MemoryContext context, CellShape shape)
{
	MemoryContext caller = MemoryContextSwitchTo(context);
	State *state = palloc0(sizeof(State));
	accumulator_init(&state->cells, shape);
	MemoryContextSwitchTo(caller);
	return state;
}

State *
new_state(FunctionCallInfo fcinfo, CellShape shape)
{
	MemoryContext context;

	if (!AggCheckCallContext(fcinfo, &context))
		elog(ERROR, "aggregate step called outside an aggregate");
	return state_in(context, shape);
}

bool
is_constant_arg(FunctionCallInfo fcinfo, int index)
{
	const Aggref *call = AggGetAggref(fcinfo);

	return call && IsA(((TargetEntry *) list_nth(call->args, index - 1))->expr, Const);
}

/* Equal composites differ in their bytes if a field of one is compressed. */
static bool
is_same_setting(const bytea *a, const bytea *b, bool is_composite)
{
	if (VARSIZE(a) == VARSIZE(b) && memcmp(VARDATA(a), VARDATA(b), VARSIZE(a) - VARHDRSZ) == 0)
		return true;
	return is_composite &&
	       DatumGetBool(OidFunctionCall2(F_RECORD_IMAGE_EQ, PointerGetDatum(a), PointerGetDatum(b)));
}

void
keep_setting(State *state, int slot, Datum value)
{
	check_limit((double) unpacked_size(value), MAX_STORED_TEXT_BYTES, "bytes in a standard or an option");

	const bytea *given = PG_DETOAST_DATUM(value), *kept = state->settings[slot];

	if (!kept)
	{
		state->settings[slot] = MemoryContextAlloc(GetMemoryChunkContext(state), VARSIZE(given));
		memcpy(state->settings[slot], given, VARSIZE(given));
	}
	else if (!is_same_setting(kept, given, state->keeps_composite && slot == 0))
		core_fail(FAULT_VALUE, "Give the same standard, terms or option in every row, or GROUP BY it.",
		          "an argument that must be constant differs between the rows of one group");
}

void
keep_number(State *state, int slot, double value)
{
	bytea *setting = palloc(VARHDRSZ + sizeof value);

	SET_VARSIZE(setting, VARHDRSZ + sizeof value);
	memcpy(VARDATA(setting), &value, sizeof value);
	keep_setting(state, slot, PointerGetDatum(setting));
}

double
kept_number(const State *state, int slot, double if_absent)
{
	double value = if_absent;

	if (state->settings[slot])
		memcpy(&value, VARDATA(state->settings[slot]), sizeof value);
	return value;
}

uint64
long_label_word(State *state, const char *bytes, size_t length)
{
	if (!state->dictionary)
		state->dictionary = new_dictionary(GetMemoryChunkContext(state));
	return dictionary_word(state->dictionary, bytes, length);
}

enum
{
	NOTE_CELL,
	NOTE_CODE,
	NOTE_KEY_WORDS
};

enum
{
	NOTE_WORDS, /* their word in the dictionary */
	NOTE_DIFFERS,
	NOTE_FIGURES
};

void
keep_words(State *state, KeptWords note)
{
	uint64_t key[] = {[NOTE_CELL] = number_key(note.cell), [NOTE_CODE] = number_key(note.code)};

	if (state->notes.capacity == 0)
	{
		MemoryContext caller = MemoryContextSwitchTo(GetMemoryChunkContext(state));

		accumulator_init(&state->notes, (CellShape){NOTE_KEY_WORDS, 0, NOTE_FIGURES});
		MemoryContextSwitchTo(caller);
	}

	int known = state->notes.count, index = accumulator_cell(&state->notes, key, NOTE_KEY_WORDS);
	double *figures = cell_plains(&state->notes, index);
	const char *words =
	    pnstrdup(note.words, pg_mbcliplen(note.words, (int) strlen(note.words), MAX_LABEL_BYTES));
	int order = index == known ? -1 : strcmp(words, kept_words(state, index).words);

	if (note.differs || (index < known && order != 0))
		figures[NOTE_DIFFERS] = 1;
	if (order < 0)
		figures[NOTE_WORDS] = (double) long_label_word(state, words, strlen(words));
}

KeptWords
kept_words(const State *state, int index)
{
	const uint64_t *key = cell_key(&state->notes, index);
	const double *figures = cell_plains(&state->notes, index);
	size_t length;
	const char *bytes = dictionary_bytes(state->dictionary, (uint64) figures[NOTE_WORDS], &length);

	return (KeptWords){(int) key_number(key[NOTE_CELL]), (StatusName) key_number(key[NOTE_CODE]),
	                   pnstrdup(bytes, length), figures[NOTE_DIFFERS] != 0};
}

/* Each list follows its cell and its count. */
double *
attach_numbers(State *state, int cell, int count)
{
	size_t end = state->attached + 2 + count;

	check_limit((double) end, MAX_WORKING_NUMBERS, "numbers in an aggregate's schedules");
	if (!state->attachments)
	{
		MemoryContext caller = MemoryContextSwitchTo(GetMemoryChunkContext(state));

		state->attachments = NEW(double, 1);
		MemoryContextSwitchTo(caller);
	}
	if (end > state->attachment_room)
	{
		state->attachment_room = 2 * end;
		state->attachments = core_resize(state->attachments, state->attachment_room, sizeof(double));
	}

	double *start = state->attachments + state->attached;

	start[0] = cell;
	start[1] = count;
	state->attached = end;
	return start + 2;
}

bool
next_attachment(const State *state, Attachment *attachment)
{
	double *start = attachment->numbers ? attachment->numbers + attachment->count : state->attachments;

	if (state->attached == 0 || start == state->attachments + state->attached)
		return false;
	core_check_cancel();
	*attachment = (Attachment){(int) start[0], (int) start[1], start + 2};
	return true;
}

void
refuse_mixed_rows(void)
{
	core_fail(FAULT_VALUE, "Give rows of one type.", "the rows of one group differ in their columns");
}

static void
merge_header(State *state, const State *other)
{
	if (OidIsValid(state->type) && state->key_types != other->key_types)
		refuse_mixed_rows();
	state->key_types = other->key_types;
	state->keeps_composite = other->keeps_composite;
	state->label_words |= other->label_words;

	state->type = other->type;
	state->typmod = other->typmod;
	state->collation = other->collation;
	for (int i = 0; i < SETTINGS; i++)
		if (other->settings[i])
			keep_setting(state, i, PointerGetDatum(other->settings[i]));
	for (int i = 0; i < TALLIES; i++)
	{
		sum_add(&state->tallies[i], other->tallies[i].high);
		state->tallies[i].low += other->tallies[i].low;
	}
}

SQL_FUNCTION(combine)
{
	if (PG_ARGISNULL(1))
	{
		fcinfo->isnull = PG_ARGISNULL(0);
		return PG_GETARG_DATUM(0);
	}

	const State *other = (const State *) PG_GETARG_POINTER(1);
	State *state = current_state(fcinfo, other->cells.shape);
	int key_words = other->cells.shape.key_words;
	uint64_t *key = NEW(uint64_t, key_words);
	int *merged_cells = NEW(int, other->cells.count);

	merge_header(state, other);
	for (int cell = 0; cell < other->cells.count; cell++)
	{
		core_check_cancel();
		for (int i = 0; i < key_words; i++)
		{
			key[i] = cell_key(&other->cells, cell)[i];
			if ((other->label_words >> i & 1) && is_long_label(key[i]))
			{
				size_t length;
				const char *bytes = dictionary_bytes(other->dictionary, key[i], &length);

				key[i] = long_label_word(state, bytes, length);
			}
		}
		merged_cells[cell] = accumulator_merge(&state->cells, key, cell_sums(&other->cells, cell));
	}
	for (Attachment next = {0}; next_attachment(other, &next);)
		memcpy(attach_numbers(state, merged_cells[next.cell], next.count), next.numbers,
		       next.count * sizeof(double));
	for (int i = 0; i < other->notes.count; i++)
	{
		KeptWords note = kept_words(other, i);

		core_check_cancel();
		note.cell = note.cell < 0 ? note.cell : merged_cells[note.cell];
		keep_words(state, note);
	}
	PG_RETURN_POINTER(state);
}

static void
send_block(StringInfo message, const void *bytes, size_t length)
{
	check_limit((double) message->len + (double) length, MaxAllocSize - 16, "bytes in an aggregate's state");
	pq_sendint32(message, length);
	if (length > 0)
		pq_sendbytes(message, bytes, (int) length);
}

/* An aligned copy, or NULL if the block is empty. */
static void *
receive_block(StringInfo message)
{
	int length = (int) pq_getmsgint(message, 4);
	char *bytes = length > 0 ? palloc(length) : NULL;

	if (bytes)
		pq_copymsgbytes(message, bytes, length);
	return bytes;
}

/* The bytes pass between processes of one server and are never stored, so structs go as they are. */
SQL_FUNCTION(serialize)
{
	const State *state = (const State *) PG_GETARG_POINTER(0);
	StringInfoData message;

	pq_begintypsend(&message);
	send_block(&message, state, sizeof(State));
	send_block(&message, state->cells.words,
	           (size_t) state->cells.count * state->cells.stride * sizeof(uint64));
	for (int i = 0; i < SETTINGS; i++)
		send_block(&message, state->settings[i], state->settings[i] ? VARSIZE(state->settings[i]) : 0);
	send_block(&message, state->attachments, state->attached * sizeof(double));
	send_block(&message, state->notes.words,
	           (size_t) state->notes.count * state->notes.stride * sizeof(uint64));
	if (state->dictionary)
		send_block(&message, state->dictionary->pool.data, state->dictionary->pool.len);
	PG_RETURN_BYTEA_P(pq_endtypsend(&message));
}

/* The result is only ever read by combine, so it needs no hash index. */
SQL_FUNCTION(deserialize)
{
	bytea *bytes = PG_GETARG_BYTEA_PP(0);
	StringInfoData message = {.data = VARDATA_ANY(bytes), .len = (int) VARSIZE_ANY_EXHDR(bytes)};
	State *state = NEW(State, 1);

	if (!AggCheckCallContext(fcinfo, NULL) || pq_getmsgint(&message, 4) != sizeof(State))
		elog(ERROR, "aggregate step called outside an aggregate");
	pq_copymsgbytes(&message, (char *) state, sizeof(State));
	state->cells.words = receive_block(&message);
	state->cells.slots = NULL;
	for (int i = 0; i < SETTINGS; i++)
		state->settings[i] = receive_block(&message);
	state->attachments = receive_block(&message);
	state->notes.words = receive_block(&message);
	state->notes.slots = NULL;
	if (state->dictionary)
	{
		state->dictionary = NEW(Dictionary, 1);
		state->dictionary->pool.data = receive_block(&message);
	}
	PG_RETURN_POINTER(state);
}
