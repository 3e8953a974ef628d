#include "core/schedules/doubts.h"

#include "core/base/limits.h"
#include "core/base/statuses.h"

/* Stored surfaces hold the bits, so their order never changes. */
static const char *const texts[] = {
    "rows repeat the same exposure, as rows by cause do, so add up their deaths and count the exposure once",
    "the rows seem to include their own totals, which count everyone twice, so leave those out",
    "cells with NULL deaths or exposure were skipped and may hold a record, so fill them or cut them off",
    "a population's rows with no age or period were skipped, so spread their deaths first",
};

const char *
doubts_text(unsigned doubts)
{
	const char *text = NULL;

	for (int i = 0; i < COUNT_OF(texts); i++)
		add_status(&text, doubts >> i & 1 ? texts[i] : NULL);
	return text;
}

unsigned
doubts_in(const char *status)
{
	unsigned doubts = 0;

	for (int i = 0; status && i < COUNT_OF(texts); i++)
		doubts |= strstr(status, texts[i]) ? 1U << i : 0;
	return doubts;
}

static void *
one_longer(const void *items, int count, size_t size)
{
	return items ? memcpy(core_alloc(count + 1, size), items, count * size) : NULL;
}

Cells
with_doubt_cell(const Cells *surface)
{
	Cells marked = *surface;
	unsigned doubts = doubts_in(surface->status);
	double **columns[] = {&marked.periods, &marked.ages, &marked.ends, &marked.deaths, &marked.exposure};
	double last_cell[] = {NAN, NAN, -(double) doubts, 0, 0};

	if (doubts == 0 || surface->count == 0 || surface->count == MAX_CELLS)
		return marked;
	marked.groups = one_longer(surface->groups, surface->count, sizeof(char *));
	marked.holders = one_longer(surface->holders, surface->count, sizeof(char *));
	for (int i = 0; i < COUNT_OF(columns); i++)
	{
		*columns[i] = one_longer(*columns[i], surface->count, sizeof(double));
		(*columns[i])[surface->count] = last_cell[i];
	}
	marked.count++;
	return marked;
}

void
take_doubt_cell(Cells *surface)
{
	int last = surface->count - 1;

	if (last < 0 || !isnan(surface->ages[last]) || !(surface->ends[last] < 0 && surface->ends[last] > -1e9))
		return;
	add_status(&surface->status, doubts_text((unsigned) -surface->ends[last]));
	surface->count--;
}
