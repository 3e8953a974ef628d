#include "core/base/statuses.h"

#include "core/base/arrays.h"

#define NAMES_SHOWN 8

void
add_status(const char **status, const char *note)
{
	if (note && !(*status && strstr(*status, note)))
		*status = *status ? core_format("%s; %s", *status, note) : note;
}

void
name_list_add(NameList *list, const char *name)
{
	if (list->count++ < NAMES_SHOWN)
		list->shown = list->shown ? core_format("%s, %s", list->shown, name) : name;
}

const char *
name_list_text(const NameList *list)
{
	return list->count > NAMES_SHOWN ? core_format("%s and %d more", list->shown, list->count - NAMES_SHOWN)
	                                 : list->shown;
}

void
add_group_note(GroupNotes *notes, const char *name, const char *note)
{
	if (!note)
		return;

	int place = position_of_name(note, notes->notes, notes->count);

	if (place < 0 && notes->count < COUNT_OF(notes->notes))
		notes->notes[place = notes->count++] = note;
	if (place < 0)
		notes->others++;
	else
		name_list_add(&notes->names[place], name);
}

const char *
group_notes_text(const GroupNotes *notes)
{
	const char *text = NULL;

	for (int i = 0; i < notes->count; i++)
		add_status(&text, core_format("%s: %s", name_list_text(&notes->names[i]), notes->notes[i]));
	if (notes->others > 0)
		add_status(&text, core_format("%d more groups have notes", notes->others));
	return text;
}
