#include "pg/glue/cells_type.h"

#include "utils/memutils.h"

#include "core/base/arrays.h"
#include "core/base/statuses.h"
#include "core/schedules/doubts.h"
#include "core/schedules/group_checks.h"
#include "pg/glue/signature.h"
#include "core/schedules/last_age.h"
#include "catalog/pg_type.h"

/* A weighted schedule has its errors in place of the loadings, which only fitted rates have. */
static void
kind_fields(Record *record, Cells *cells)
{
	static const char *const kinds[] = {"counts", "rates", "probabilities", "fitted", "weighted"};
	const int weighted = KIND_FITTED + 1;
	const char *name = kinds[cells->errors ? weighted : (int) cells->kind];
	int rows = record->reading ? ANY_SIZE : cells->count;
	int columns = record->reading ? ANY_SIZE : cells->errors ? ERROR_FIGURES : cells->factors;
	double *matrix = cells->errors ? (double *) cells->errors : cells->loadings,
	       shared = cells->shared_factors;

	field_text(record, &name);
	field_matrix(record, &matrix, &rows, &columns);
	if (next_field_is(record, "shared_factors"))
		field_number(record, &shared);
	field_status(record, &cells->status);
	if (!record->reading)
		return;

	int kind = name ? CHOOSE("kind of schedule", name, kinds) : KIND_COUNTS;

	if (kind == weighted)
	{
		require_sound(record, rows == cells->count && (columns == ERROR_FIGURES || rows == 0),
		              "weighted deaths need three figures a cell as their loadings");
		cells->errors = (CellError *) matrix;
		return;
	}
	require_sound(record,
	              columns == 0 || (rows == cells->count && kind == KIND_FITTED && columns <= MAX_FACTORS),
	              "loadings belong to fitted rates, with one row a cell");
	require_sound(record, !(shared < 0 || shared > columns), "shared_factors exceeds the loadings");
	require_finite(record, matrix, (size_t) rows * columns);
	cells->kind = kind;
	cells->factors = columns;
	cells->shared_factors = isnan(shared) ? 0 : (int) shared;
	cells->loadings = columns > 0 ? matrix : NULL;
}

/* The last fields of the weighted surfaces. Only those by group have covariances. */
static void
error_fields(Record *record, Cells *cells)
{
	int count = cells->count;
	double *variances = NEW(double, count), *covariances = NEW(double, count), *squares = NEW(double, count);

	for (int i = 0; i < count && !record->reading; i++)
	{
		variances[i] = cell_error(cells, i).variance;
		covariances[i] = cell_error(cells, i).covariance;
		squares[i] = cell_error(cells, i).squared_exposure;
	}
	field_numbers(record, &variances, &count);
	if (next_field_is(record, "covariances"))
		field_optional_numbers(record, &covariances, count);
	field_optional_numbers(record, &squares, count);
	field_extra_flag(record, "absent_cells_are_zeros", &cells->absent_are_zeros);
	field_status(record, &cells->status);
	if (!record->reading)
		return;
	cells->errors = NEW(CellError, count);
	for (int i = 0; i < count; i++)
		cells->errors[i] =
		    (CellError){variances[i], covariances ? covariances[i] : 0, squares ? squares[i] : NAN};
}

/* A register's surface has no holders, and says what it is by an empty array in their place. */
static void
holder_field(Record *record, Cells *cells)
{
	if (!field_empty_array(record, &cells->absent_are_zeros))
		field_optional_labels(record, &cells->holders, cells->count);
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
		holder_field(record, cells);
	if (next_field_is(record, "variances"))
		error_fields(record, cells);
	if (!record->reading)
		return;
	if (!cells->ends)
		cells->ends = filled(cells->count, NAN);
	if (cells->periods)
		take_doubt_cells(cells);
	check_cells(cells);
}

Cells
cells_of(Datum value)
{
	Record record = read_record(value);
	Cells cells;

	cells_fields(&record, &cells);
	return cells;
}

Cells
cells_at(FunctionCallInfo fcinfo, int index)
{
	return PG_ARGISNULL(index) ? no_cells(STATUS(no_data)) : cells_of(PG_GETARG_DATUM(index));
}

Cells
cells_arg(FunctionCallInfo fcinfo, const char *name)
{
	Oid type = declared_type(fcinfo, name);

	if ((type != TEXTOID && type != RECORDOID) || is_null_arg(fcinfo, name))
		return cells_at(fcinfo, arg_index(fcinfo, name));

	return cells_of(written_composite(fcinfo, datum_arg(fcinfo, name), type,
	                                  strcmp(name, "causes") == 0 ? "group_surfaces" : "mortality_surface"));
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

/* What the surface's type has no field for goes into cells of its own. */
static Cells
with_marker_cells(const Record *record, Cells surface)
{
	Cells unstored = surface;

	if (has_field(record, "status"))
		unstored.status = NULL;
	if (has_field(record, "extra") || has_field(record, "holders"))
		unstored.absent_are_zeros = false;

	Cells marked = with_doubt_cells(&unstored);

	marked.status = surface.status;
	marked.absent_are_zeros = surface.absent_are_zeros;
	return marked;
}

Datum
cells_result(FunctionCallInfo fcinfo, Cells cells)
{
	Record record = result_record(fcinfo);

	if (cells.periods)
		cells = with_marker_cells(&record, cells);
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
