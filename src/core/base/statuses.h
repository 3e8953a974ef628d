/*
 * The notes that go beside a doubtful or missing figure. The core passes them as lists of codes with their
 * arguments; the host turns them into text. status_table.h has their severities and words.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef enum Severity
{
	SEVERITY_OK,
	SEVERITY_NOTE,
	SEVERITY_CAUTION,
	SEVERITY_INVALID
} Severity;

/* An entry of the table: a code, or another wording of one. */
typedef enum StatusName
{
#define CODE(number, code, ...) STATUS_##code,
#define WORDING(name, ...) STATUS_##name,
#include "core/base/status_table.h"
#undef CODE
#undef WORDING
	STATUS_NAMES
} StatusName;

/* The numbers of the codes stay below this. */
#define MOST_STATUS_CODES 256

typedef struct StatusEntry
{
	const char *name, *message;
	const char *cure; /* NULL in a wording that has the cure of its code */
	StatusName code;
	int number;        /* zero in a wording */
	Severity severity; /* of a code */
} StatusEntry;

extern const StatusEntry status_entries[STATUS_NAMES];

#define NAMES_SHOWN 8

/* A list of names for a message, which counts those that it has no room to show. */
typedef struct NameList
{
	const char *shown[NAMES_SHOWN];
	int count;
} NameList;

void name_list_add(NameList *list, const char *name);

/* For an error's message. */
const char *name_list_text(const NameList *list);

/* A list of notes, from the latest back. It never changes once it is made, and NULL is no status. */
typedef const struct Note *Status;

/* One of the pointers is set, or else the number counts. */
typedef struct NoteArgument
{
	double number;
	const char *text;
	const NameList *names;
	Status reason;
} NoteArgument;

typedef struct Note
{
	StatusName code, wording;
	int argument_count;
	const NoteArgument *arguments;
	const char *words; /* of a note that was read back from a stored value, in place of a wording */

	/* A note about groups holds that of the first; `differs` tells whether the others' figures are other. */
	const NameList *groups;
	Status of_group;
	bool differs;

	bool is_beyond_options; /* the calling function's options cannot cure it */
	Status earlier;
} Note;

extern const Note plain_notes[STATUS_NAMES];

/*
 * STATUS(name, arguments...) is a status of one note. An argument is a number, a text, a NameList's address
 * or a status. With no arguments, nothing is allocated.
 */
#define STATUS(...)                                                                                          \
	STATUS_BY_COUNT(__VA_ARGS__, STATUS_4, STATUS_3, STATUS_2, STATUS_1, STATUS_0, )(__VA_ARGS__)
#define STATUS_BY_COUNT(name, a, b, c, d, chosen, ...) chosen
#define STATUS_0(name) (&plain_notes[STATUS_##name])
#define STATUS_1(name, a) new_status(STATUS_##name, 1, (NoteArgument[]){ARGUMENT(a)})
#define STATUS_2(name, a, b) new_status(STATUS_##name, 2, (NoteArgument[]){ARGUMENT(a), ARGUMENT(b)})
#define STATUS_3(name, a, b, c)                                                                              \
	new_status(STATUS_##name, 3, (NoteArgument[]){ARGUMENT(a), ARGUMENT(b), ARGUMENT(c)})
#define STATUS_4(name, a, b, c, d)                                                                           \
	new_status(STATUS_##name, 4, (NoteArgument[]){ARGUMENT(a), ARGUMENT(b), ARGUMENT(c), ARGUMENT(d)})

/* clang-format off */
#define ARGUMENT(value) _Generic((value), \
	char *: text_argument, \
	const char *: text_argument, \
	NameList *: names_argument, \
	const NameList *: names_argument, \
	Status: reason_argument, \
	default: number_argument)(value)
/* clang-format on */

NoteArgument number_argument(double number);
NoteArgument text_argument(const char *text);
NoteArgument names_argument(const NameList *names);
NoteArgument reason_argument(Status reason);
Status new_status(StatusName name, int argument_count, const NoteArgument *arguments);

/* A note that keeps the words in which it was stored. */
Status stored_status(StatusName code, const char *words);

/* The words of one note under another code, for what is the graver the larger it is. */
Status with_code(Status note, StatusName code);

/* For the notes of a part that has no figure, and is left out: they no longer make the whole invalid. */
Status as_left_out(Status status);

/* Adds the notes that the status does not hold yet. It allocates only if both have notes. */
void add_status(Status *status, Status notes);
Status joined_statuses(Status first, Status second);

/* Its first note with this code, or NULL. */
const Note *find_code(Status status, StatusName code);

/* The list has an entry for each StatusName, or is NULL. */
Status without_codes(Status status, const bool *is_listed);

/* The status of a result that is missing: with no_data, unless it gives another reason. */
Status missing_data(Status status);

const char *severity_name(Severity severity);

/* That of the gravest note. */
Severity severity_of(Status status);

/* For the notes about an input that the calling function's options do not reach, such as a reference. */
Status beyond_options(Status status);

/* Whether the two say the same of the same groups. */
bool is_same_note(const Note *a, const Note *b);
