/* Building the notes that go beside a doubtful or missing figure. */
#pragma once

#include "core/base/runtime.h"

/* Appends a note, if there is one and the status does not hold it yet. */
void add_status(const char **status, const char *note);

/* A list of names for a message, which counts those that it has no room to show. */
typedef struct NameList
{
	const char *shown;
	int count;
} NameList;

void name_list_add(NameList *list, const char *name);
const char *name_list_text(const NameList *list);

/* The statuses of several groups, each after the names of those that have it. */
typedef struct GroupNotes
{
	int count, others;
	const char *notes[3];
	NameList names[3];
} GroupNotes;

void add_group_note(GroupNotes *notes, const char *name, const char *note);
const char *group_notes_text(const GroupNotes *notes);
