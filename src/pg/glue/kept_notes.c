#include "pg/glue/kept_notes.h"

#include "core/base/group_notes.h"
#include "pg/glue/status_writer.h"

void
keep_status(State *state, int cell, Status status)
{
	for (const Note *note = status; note; note = note->earlier)
		keep_words(state, (KeptWords){cell, note->code, note->words ? note->words : note_words(note)});
}

/* The notes again, but by owner and code. Of differing words the least stand, whatever the rows' order. */
static State *
notes_by_owner(const State *state, const int *owners, int owner_count)
{
	State *by_owner = palloc0(sizeof(State)); /* a state's tables go into the context of its own chunk */

	for (int i = 0; i < state->notes.count; i++)
	{
		KeptWords kept = kept_words(state, i);
		int owner = kept.cell == NO_CELL ? -1 : owners ? owners[kept.cell] : 0;

		core_check_cancel();
		kept.cell = owner < 0 ? owner_count : owner;
		keep_words(by_owner, kept);
	}
	return by_owner;
}

Status *
kept_statuses(const State *state, const int *owners, int owner_count)
{
	Status *statuses = NEW(Status, owner_count + 1);

	if (state->notes.count == 0)
		return statuses;

	const State *by_owner = notes_by_owner(state, owners, owner_count);
	const int *order = accumulator_order(&by_owner->notes);

	for (int i = 0; i < by_owner->notes.count; i++)
	{
		KeptWords kept = kept_words(by_owner, order[i]);
		Status note = stored_status(kept.code, kept.words);

		add_status(&statuses[kept.cell], kept.differs ? about_group("in one of several parts", note) : note);
	}
	return statuses;
}
