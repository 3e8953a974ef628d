#include "core/base/statuses.h"

#include <math.h>
#include <string.h>

#include "core/base/runtime.h"

/* More notes with one code tell a reader nothing new, and a status has no room for them. */
#define MOST_NOTES_WITH_ONE_CODE 3

#define SAME_CURE NULL

const StatusEntry status_entries[STATUS_NAMES] = {
#define CODE(number, code, severity, message, cure)                                                          \
	{#code, message, cure, STATUS_##code, number, SEVERITY_##severity},
#define WORDING(name, code, message, cure) {#name, message, cure, STATUS_##code},
#include "core/base/status_table.h"
#undef CODE
#undef WORDING
};

const Note plain_notes[STATUS_NAMES] = {
#define CODE(number, code, ...) {STATUS_##code, STATUS_##code},
#define WORDING(name, code, ...) {STATUS_##code, STATUS_##name},
#include "core/base/status_table.h"
#undef CODE
#undef WORDING
};

void
name_list_add(NameList *list, const char *name)
{
	if (list->count < NAMES_SHOWN)
		list->shown[list->count] = name;
	list->count++;
}

const char *
name_list_text(const NameList *list)
{
	const char *text = list->shown[0];

	for (int i = 1; i < list->count && i < NAMES_SHOWN; i++)
		text = core_format("%s, %s", text, list->shown[i]);
	return list->count > NAMES_SHOWN ? core_format("%s and %d more", text, list->count - NAMES_SHOWN) : text;
}

NoteArgument
number_argument(double number)
{
	return (NoteArgument){.number = number};
}

NoteArgument
text_argument(const char *text)
{
	return (NoteArgument){.text = text};
}

NoteArgument
names_argument(const NameList *names)
{
	return (NoteArgument){.names = memcpy(NEW(NameList, 1), names, sizeof(NameList))};
}

NoteArgument
reason_argument(Status reason)
{
	return (NoteArgument){.reason = reason};
}

static Note *
note_before(const Note *note, Status earlier)
{
	Note *copy = NEW(Note, 1);

	*copy = *note;
	copy->earlier = earlier;
	return copy;
}

Status
new_status(StatusName name, int argument_count, const NoteArgument *arguments)
{
	Note *note = note_before(&plain_notes[name], NULL);

	note->argument_count = argument_count;
	note->arguments =
	    memcpy(NEW(NoteArgument, argument_count), arguments, argument_count * sizeof(NoteArgument));
	return note;
}

Status
stored_status(StatusName code, const char *words)
{
	Note *note = note_before(&plain_notes[code], NULL);

	note->words = words;
	return note;
}

Status
with_code(Status note, StatusName code)
{
	Note *graded = note_before(note, NULL);

	graded->code = code;
	return graded;
}

Status
as_left_out(Status status)
{
	if (!status)
		return NULL;

	Note *note = note_before(status, as_left_out(status->earlier));

	if (status_entries[note->code].severity == SEVERITY_INVALID)
		note->code = STATUS_left_out_of_fit;
	return note;
}

static bool
is_same_text(const char *a, const char *b)
{
	return a == b || (a && b && strcmp(a, b) == 0);
}

static bool
is_same_list(const NameList *a, const NameList *b)
{
	if (!a || !b)
		return a == b;
	for (int i = 0; i < NAMES_SHOWN; i++)
		if (!is_same_text(a->shown[i], b->shown[i]))
			return false;
	return a->count == b->count;
}

static bool
is_same_argument(const NoteArgument *a, const NoteArgument *b)
{
	bool is_same_number = a->number == b->number || (isnan(a->number) && isnan(b->number));

	return is_same_number && is_same_text(a->text, b->text) && is_same_list(a->names, b->names) &&
	       is_same_note(a->reason, b->reason);
}

bool
is_same_note(const Note *a, const Note *b)
{
	if (a == b || !a || !b)
		return a == b;
	if (a->code != b->code || a->wording != b->wording || a->argument_count != b->argument_count)
		return false;
	for (int i = 0; i < a->argument_count; i++)
		if (!is_same_argument(&a->arguments[i], &b->arguments[i]))
			return false;
	return is_same_text(a->words, b->words) && is_same_list(a->groups, b->groups) &&
	       is_same_note(a->of_group, b->of_group);
}

static bool
has_room_for(Status status, const Note *note)
{
	int with_code = 0;

	for (const Note *held = status; held; held = held->earlier)
	{
		if (is_same_note(held, note))
			return false;
		with_code += held->code == note->code;
	}
	return with_code < MOST_NOTES_WITH_ONE_CODE;
}

Status
joined_statuses(Status first, Status second)
{
	if (!first || !second)
		return first ? first : second;

	Status joined = joined_statuses(first, second->earlier);

	return has_room_for(joined, second) ? note_before(second, joined) : joined;
}

void
add_status(Status *status, Status notes)
{
	*status = joined_statuses(*status, notes);
}

const Note *
find_code(Status status, StatusName code)
{
	const Note *first = NULL;

	for (const Note *note = status; note; note = note->earlier)
		if (note->code == code)
			first = note;
	return first;
}

Status
without_codes(Status status, const bool *is_listed)
{
	if (!status || !is_listed)
		return status;

	Status earlier = without_codes(status->earlier, is_listed);

	if (is_listed[status->code])
		return earlier;
	return earlier == status->earlier ? status : note_before(status, earlier);
}

const char *
severity_name(Severity severity)
{
	static const char *const names[] = {"ok", "note", "caution", "invalid"};

	return names[severity];
}

Severity
severity_of(Status status)
{
	Severity gravest = SEVERITY_OK;

	for (const Note *note = status; note; note = note->earlier)
		if (status_entries[note->code].severity > gravest)
			gravest = status_entries[note->code].severity;
	return gravest;
}

Status
missing_data(Status status)
{
	return severity_of(status) == SEVERITY_INVALID ? status : joined_statuses(STATUS(no_data), status);
}

Status
beyond_options(Status status)
{
	if (!status)
		return NULL;

	Note *note = note_before(status, beyond_options(status->earlier));

	note->is_beyond_options = true;
	return note;
}
