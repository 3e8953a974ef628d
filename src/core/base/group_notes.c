#include "core/base/group_notes.h"

#include <math.h>

#include "core/base/runtime.h"

static struct GroupNote *
note_with_code(const GroupNotes *notes, StatusName code)
{
	for (int i = 0; i < notes->count; i++)
		if (notes->codes[i].first->code == code)
			return &notes->codes[i];
	return NULL;
}

static struct GroupNote *
new_group_note(GroupNotes *notes, const Note *first)
{
	notes->codes = notes->codes ? core_resize(notes->codes, notes->count + 1, sizeof(struct GroupNote))
	                            : NEW(struct GroupNote, 1);
	notes->codes[notes->count] = (struct GroupNote){first};
	return &notes->codes[notes->count++];
}

void
add_group_note(GroupNotes *notes, const char *name, Status status)
{
	if (!status)
		return;
	add_group_note(notes, name, status->earlier);

	struct GroupNote *held = note_with_code(notes, status->code);

	if (!held)
		held = new_group_note(notes, status);
	if (find_code(status->earlier, status->code))
		return;
	name_list_add(&held->groups, name);
	held->differs |= !is_same_note(held->first, status);
}

bool
has_new_code(const GroupNotes *notes, Status status)
{
	for (const Note *note = status; note; note = note->earlier)
		if (!note_with_code(notes, note->code))
			return true;
	return false;
}

Status
group_notes_status(const GroupNotes *notes)
{
	Status status = NULL;

	for (int i = 0; i < notes->count; i++)
	{
		const struct GroupNote *held = &notes->codes[i];
		Note *note = NEW(Note, 1);

		*note = (Note){.code = held->first->code,
		               .wording = held->first->code,
		               .groups = names_argument(&held->groups).names,
		               .of_group = held->first,
		               .differs = held->differs,
		               .earlier = status};
		status = note;
	}
	return status;
}

Status
status_of_groups(const char *const *names, const Status *statuses, int count)
{
	GroupNotes notes = {0};

	if (!names)
		return count > 0 ? statuses[0] : NULL;
	for (int g = 0; g < count; g++)
		add_group_note(&notes, names[g], statuses[g]);
	return group_notes_status(&notes);
}

Status
about_group(const char *name, Status status)
{
	return status_of_groups(&name, &status, 1);
}

Status
about_input(const char *name, Status status)
{
	return beyond_options(about_group(name, status));
}

Status
coverage_doubt(const Status *statuses, const double *values, int count)
{
	static const StatusName codes[] = {STATUS_starts_late, STATUS_years_lived, STATUS_not_whole_life,
	                                   STATUS_part_of_standard};

	int first = 0;

	while (first < count && isnan(values[first]))
		first++;
	for (int i = first + 1; i < count; i++)
		for (int c = 0; c < COUNT_OF(codes) && !isnan(values[i]); c++)
			if (!is_same_note(find_code(statuses[first], codes[c]), find_code(statuses[i], codes[c])))
				return STATUS(different_ages);
	return NULL;
}
