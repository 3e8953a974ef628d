/* A status as text: each note's message, cure and code, the gravest first. */
#pragma once

#include "core/base/statuses.h"
#include "pg/glue/call.h"

#define MAX_STATUS_BYTES 500

/* The function that the advice is for. A cure names no option that it lacks. */
typedef struct Advisee
{
	FunctionCallInfo call;    /* NULL for a function with no options */
	const char *other_option; /* one that the call does not show, as an aggregate's last step does not */
	bool has_every_option;    /* for the catalogue, and where the function is not known */
	const char *ruled_out;    /* one that the call has, but refuses in this use */
} Advisee;

/* NULL for no status. */
char *status_text(Status status, Advisee advisee);

/* The same without the codes, for an error or a warning. */
char *status_words(Status status, Advisee advisee);

/* Of the first note in the list alone. */
char *note_words(const Note *note);

/* A code's message with its arguments' names in it, and the first form of its cure; for the catalogue. */
char *code_meaning(StatusName code);
char *code_cure(StatusName code);
