#include "pg/glue/cells_type.h"

#include "utils/memutils.h"

#include "core/base/arrays.h"
#include "core/base/statuses.h"
#include "core/schedules/doubts.h"
#include "core/schedules/group_checks.h"
#include "pg/glue/signature.h"
#include "core/schedules/last_age.h"

static void
kind_fields(Record *record, Cells *cells)
{
	static const char *const kinds[] = {[KIND_COUNTS] = "counts",
	                                    [KIND_RATES] = "rates",
	                                    [KIND_PROBABILITIES] = "probabilities",
	                                    [KIND_FITTED] = "fitted"};
	const char *kind = kinds[cells->kind];
	int rows = record->reading ? ANY_SIZE : cells->count;
	double shared = cells->shared_factors;

	field_text(record, &kind);
	cells->kind = kind ? CHOOSE("kind of schedule", kind, kinds) : KIND_COUNTS;
	if (record->reading)
		cells->factors = ANY_SIZE;
	field_matrix(record, &cells->loadings, &rows, &cells->factors);
	if (next_field_is(record, "shared_factors"))
		field_number(record, &shared);
	field_status(record, &cells->status);
	require_sound(record,
	              cells->factors == 0 ||
	                  (rows == cells->count && cells->kind == KIND_FITTED && cells->factors <= MAX_FACTORS),
	              "loadings belong to fitted rates, with one row a cell");
	require_sound(record, !(shared < 0 || shared > cells->factors), "shared_factors exceeds the loadings");
	cells->shared_factors = isnan(shared) ? 0 : (int) shared;
	if (cells->factors == 0)
		cells->loadings = NULL;
	require_finite(record, cells->loadings, (size_t) rows * cells->factors);
}

void
cells_fields(Record *record, Cells *cells)
{
	if (record->reading)
		*cells = (Cells){.count = ANY_SIZE};
	if (next_field_is(record, "groups"))
		field_labels(record, &cells->groups, &cells->count);
	if (next_field_is(record, "periods"))
		field_numbers(record, &cells->periods, &cells->count);
	field_numbers(record, &cells->ages, &cells->count);
	field_optional_numbers(record, &cells->ends, cells->count);
	field_numbers(record, &cells->deaths, &cells->count);
	field_numbers(record, &cells->exposure, &cells->count);
	if (next_field_is(record, "kind"))
		kind_fields(record, cells);
	if (next_field_is(record, "holders"))
		field_optional_labels(record, &cells->holders, cells->count);
	if (!record->reading)
		return;
	if (!cells->ends)
		cells->ends = filled(cells->count, NAN);
	if (cells->periods)
		take_doubt_cells(cells);
	check_cells(cells);
}

Cells
cells_at(FunctionCallInfo fcinfo, int index)
{
	Cells cells = no_cells(STATUS(no_data));

	if (!PG_ARGISNULL(index))
	{
		Record record = read_record(PG_GETARG_DATUM(index));

		cells_fields(&record, &cells);
	}
	return cells;
}

Cells
cells_arg(FunctionCallInfo fcinfo, const char *name)
{
	return cells_at(fcinfo, arg_index(fcinfo, name));
}

/* A value as it was passed, which may be only a pointer to where it is stored, and what was read from it. */
typedef struct KeptCells
{
	MemoryContext context;
	const struct varlena *passed;
	IndexedSurface surface;
} KeptCells;

static bool
is_same_value(const struct varlena *a, const struct varlena *b)
{
	return VARSIZE_ANY(a) == VARSIZE_ANY(b) && memcmp(a, b, VARSIZE_ANY(a)) == 0;
}

IndexedSurface
indexed_surface_arg(FunctionCallInfo fcinfo, const char *name)
{
	const struct varlena *passed =
	    is_null_arg(fcinfo, name) ? NULL : (void *) DatumGetPointer(datum_arg(fcinfo, name));
	KeptCells **place = (KeptCells **) kept_for_call(fcinfo), *kept = *place;

	/* A pointer into memory may come to stand for another value. */
	if (!passed || (VARATT_IS_EXTERNAL(passed) && !VARATT_IS_EXTERNAL_ONDISK(passed)))
		return indexed_surface(cells_arg(fcinfo, name));
	if (kept && is_same_value(kept->passed, passed))
		return kept->surface;
	*place = NULL;
	if (kept)
		MemoryContextDelete(kept->context);

	/* It joins the call's memory only once it is whole, so that an error leaves nothing behind. */
	MemoryContext context =
	    AllocSetContextCreate(CurrentMemoryContext, "mortineq surface", ALLOCSET_DEFAULT_SIZES);
	MemoryContext caller = MemoryContextSwitchTo(context);

	kept = NEW(KeptCells, 1);
	*kept = (KeptCells){context, memcpy(palloc(VARSIZE_ANY(passed)), passed, VARSIZE_ANY(passed)),
	                    indexed_surface(cells_arg(fcinfo, name))};
	MemoryContextSwitchTo(caller);
	MemoryContextSetParent(context, fcinfo->flinfo->fn_mcxt);
	*place = kept;
	return kept->surface;
}

Datum
cells_result(FunctionCallInfo fcinfo, Cells cells)
{
	Record record = result_record(fcinfo);

	if (cells.periods)
		cells = with_doubt_cells(&cells);
	else
		cells.status = whole_status(&cells);
	check_limit(cells.count, MAX_CELLS, "cells");
	if (!has_ends(&cells))
		cells.ends = NULL;
	cells_fields(&record, &cells);
	return record_datum(&record);
}

Groups
groups_arg(FunctionCallInfo fcinfo, const char *name)
{
	Cells cells = cells_arg(fcinfo, name);
	Groups groups = split_groups(&cells);
	Amounts all = known_amounts(&cells), ungrouped = known_amounts(&groups.ungrouped);

	if (!cells.periods)
		decide_last_age_together(groups.members, groups.count);

	add_status(&groups.status,
	           ungrouped_note(&groups.ungrouped,
	                          (Amounts){all.deaths - ungrouped.deaths, all.exposure - ungrouped.exposure}));
	add_status(&groups.status, total_group_doubt(&groups));
	return groups;
}
