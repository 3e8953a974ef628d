/* Statuses about several groups: each code once, with a few of the groups that have it, and their count. */
#pragma once

#include "core/base/statuses.h"

/* Zeroed, it has no notes. */
typedef struct GroupNotes
{
	int count;

	struct GroupNote
	{
		const Note *first;
		NameList groups;
		bool differs;
	} * codes;
} GroupNotes;

/* It keeps the name, and each note whose code it has not met before. Only such a note makes it allocate. */
void add_group_note(GroupNotes *notes, const char *name, Status status);
bool has_new_code(const GroupNotes *notes, Status status);
Status group_notes_status(const GroupNotes *notes);

/* The same in one step. Without names there is one population, whose status it is. */
Status status_of_groups(const char *const *names, const Status *statuses, int count);

/* The notes, each said of one group. */
Status about_group(const char *name, Status status);

/* The same for a second input, such as a reference, that the calling function's options do not reach. */
Status about_input(const char *name, Status status);

/* A caution if the notes that say which ages a figure covers differ between the values that are known. */
Status coverage_doubt(const Status *statuses, const double *values, int count);
