#include "core/schedules/doubts.h"

#include "core/base/arrays.h"
#include "core/base/runtime.h"

/* The end is the negative of this plus the code's number. */
#define CODE_OFFSET 100

/* This number, which no code has, marks a register. */
#define REGISTER_NUMBER 0

/* In a surface that 0.2.0 stored, it is the negative of a set of these, as bits. */
static const StatusName earlier_codes[] = {STATUS_repeated_exposure, STATUS_total_rows, STATUS_skipped_cells,
                                           STATUS_skipped_rows};

static int
note_count(Status status)
{
	return status ? 1 + note_count(status->earlier) : 0;
}

static void
append_marker(Cells *marked, const char *group, int number)
{
	int at = marked->count++;

	if (marked->groups)
		marked->groups[at] = group;
	marked->periods[at] = marked->ages[at] = NAN;
	marked->ends[at] = -(CODE_OFFSET + number);
}

static void
append_doubt_cells(Cells *marked, const char *group, Status status)
{
	if (!status)
		return;
	append_doubt_cells(marked, group, status->earlier);
	if (find_code(status->earlier, status->code))
		return;

	append_marker(marked, group, status_entries[status->code].number);
}

Cells
with_doubt_cells(const Cells *surface)
{
	int room = surface->count + note_count(surface->status) + surface->absent_are_zeros, next = 0;

	for (int g = 0; g < surface->doubtful_count; g++)
		room += note_count(surface->doubtful[g].status);
	if (room == surface->count || surface->count == 0)
		return *surface;

	Cells marked = cells_like(surface, room);

	for (int i = 0; i < surface->count; i++)
	{
		bool ends_group = i + 1 == surface->count || !same_group(surface, i, i + 1);

		append_cell(&marked, surface, i);
		if (ends_group && next < surface->doubtful_count &&
		    surface->doubtful[next].name == surface->groups[i])
			append_doubt_cells(&marked, surface->groups[i], surface->doubtful[next++].status);
	}
	append_doubt_cells(&marked, NULL, surface->status);
	if (surface->absent_are_zeros)
		append_marker(&marked, NULL, REGISTER_NUMBER);
	return marked;
}

static bool
is_doubt_cell(const Cells *surface, int i)
{
	return isnan(surface->ages[i]) && surface->ends[i] < 0 &&
	       surface->ends[i] > -(CODE_OFFSET + MOST_STATUS_CODES);
}

static Status
status_of_cell(const Cells *surface, int i)
{
	int number = (int) -surface->ends[i];
	Status status = NULL;

	for (int bit = 0; bit < COUNT_OF(earlier_codes) && number < CODE_OFFSET; bit++)
		if (number >> bit & 1)
			add_status(&status, &plain_notes[earlier_codes[bit]]);
	for (StatusName code = 0; code < STATUS_NAMES && number > CODE_OFFSET; code++)
		if (status_entries[code].number == number - CODE_OFFSET)
			return &plain_notes[code];
	return status;
}

/* The status that a doubt cell adds to: that of its group, or that of all. */
static Status *
status_for_cell(Cells *kept, const Cells *surface, int i)
{
	const char *name = surface->groups ? surface->groups[i] : NULL;

	if (!name)
		return &kept->status;
	if (kept->doubtful_count == 0 || !(is_doubt_cell(surface, i - 1) && same_group(surface, i - 1, i)))
		kept->doubtful[kept->doubtful_count++].name = name;
	return &kept->doubtful[kept->doubtful_count - 1].status;
}

void
take_doubt_cells(Cells *surface)
{
	int doubts = 0;

	for (int i = 0; i < surface->count; i++)
		doubts += is_doubt_cell(surface, i);
	if (doubts == 0)
		return;

	Cells kept = cells_like(surface, surface->count);

	kept.doubtful = NEW(DoubtfulGroup, doubts);
	for (int i = 0; i < surface->count; i++)
		if (is_doubt_cell(surface, i) && surface->ends[i] == -(CODE_OFFSET + REGISTER_NUMBER))
			kept.absent_are_zeros = true;
		else if (is_doubt_cell(surface, i))
			add_status(status_for_cell(&kept, surface, i), status_of_cell(surface, i));
		else
			append_cell(&kept, surface, i);
	*surface = kept;
}
