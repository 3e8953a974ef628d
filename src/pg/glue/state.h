/* The state of every aggregate, with its combine, serial and deserial functions. */
#pragma once

#include "pg/glue/label_keys.h"
#include "core/base/statuses.h"

#define TALLIES 6
#define SETTINGS 2

typedef struct State
{
	Accumulator cells;
	uint8 age_cells[MAX_AGE +
	                1];     /* of a schedule of whole ages: each one's cell plus one, which spares the hash */
	Dictionary *dictionary; /* of labels too long for a key word; NULL until there is one */
	uint64 label_words;     /* bit i is set if key word i may refer to the dictionary */
	Oid type, collation;    /* of the label, the row or the setting */
	int32 typmod;
	uint64 key_types;          /* a hash of the types that the key words hold */
	bool keeps_composite;      /* as its first setting */
	bytea *settings[SETTINGS]; /* arguments that are the same in every row */
	double *attachments;       /* lists of numbers that belong to cells, and do not add up */
	size_t attached, attachment_room;
	Sum tallies[TALLIES];
	Accumulator
	    notes; /* of the values that were gathered: see kept_notes.h. It has no room until there is one. */
} State;

State *new_state(FunctionCallInfo fcinfo, CellShape shape);

/* For a transition function. */
static inline State *
current_state(FunctionCallInfo fcinfo, CellShape shape)
{
	return unlikely(PG_ARGISNULL(0)) ? new_state(fcinfo, shape) : (State *) PG_GETARG_POINTER(0);
}

/* For a final function, which must not change it. NULL if there were no rows. */
static inline const State *
final_state(FunctionCallInfo fcinfo)
{
	return PG_ARGISNULL(0) ? NULL : (const State *) PG_GETARG_POINTER(0);
}

/* Whether the transition function's argument is a constant of the query, and so need not be compared in each
 * row. */
bool is_constant_arg(FunctionCallInfo fcinfo, int index);
/* Keeps a variable-length value, and refuses another one later. */
void keep_setting(State *state, int slot, Datum value);

_Noreturn void refuse_mixed_rows(void);
void keep_number(State *state, int slot, double value);
double kept_number(const State *state, int slot, double if_absent);

uint64 long_label_word(State *state, const char *bytes, size_t length);

static inline uint64
bytes_word(State *state, const char *bytes, size_t length)
{
	return length < sizeof(uint64) ? short_label_word(bytes, length) : long_label_word(state, bytes, length);
}

/* A key word that stands for a value. */
static inline uint64
label_word(State *state, const LabelType *type, Datum value)
{
	if (type->by_value)
		return (uint64) value;

	size_t length;
	const char *bytes = label_bytes(type, value, &length);

	return bytes_word(state, bytes, length);
}

/* Returns room for the numbers, which lasts until the next call. */
double *attach_numbers(State *state, int cell, int count);

typedef struct Attachment
{
	int cell, count;
	double *numbers;
} Attachment;

/* From a zeroed attachment to the first, and so on. */
bool next_attachment(const State *state, Attachment *attachment);

/* A cell's note with one code. */
typedef struct KeptWords
{
	int cell;
	StatusName code;
	const char *words;
	bool differs; /* other words came with this code too */
} KeptWords;

/* Of several words for one cell and code it keeps the least, so that the order of the rows does not show. */
void keep_words(State *state, KeptWords note);
KeptWords kept_words(const State *state, int index);
