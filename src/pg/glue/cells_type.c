#include "pg/glue/cells_type.h"

#include "catalog/pg_type.h"
#include "utils/builtins.h"

#include "core/schedules/doubts.h"
#include "core/schedules/group_checks.h"

Estimate
publishable(Estimate estimate)
{
	if (isfinite(estimate.value))
		return estimate;
	return no_estimate(estimate.status && isnan(estimate.value)
	                       ? estimate.status
	                       : "the figure is not defined for these data; check their scale");
}

static void
estimate_fields(Record *record, Estimate *estimate)
{
	field_number(record, &estimate->value);
	field_number(record, &estimate->lower);
	field_number(record, &estimate->upper);
	field_number(record, &estimate->se);
	field_text(record, &estimate->status);
	require_sound(record, !isinf(estimate->value) && !(estimate->se < 0),
	              "the value must be finite, and se not negative");
}

Estimate
estimate_arg(FunctionCallInfo fcinfo, int index)
{
	Estimate estimate = no_estimate("no data");

	if (!PG_ARGISNULL(index))
	{
		Record record = read_record(PG_GETARG_DATUM(index));

		estimate_fields(&record, &estimate);
	}
	return estimate;
}

Datum
estimate_result(FunctionCallInfo fcinfo, Estimate estimate)
{
	Record record = result_record(fcinfo);

	estimate = publishable(estimate);
	estimate_fields(&record, &estimate);
	return record_datum(&record);
}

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
	field_text(record, &cells->status);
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
		field_texts(record, &cells->groups, &cells->count);
	if (next_field_is(record, "periods"))
		field_numbers(record, &cells->periods, &cells->count);
	field_numbers(record, &cells->ages, &cells->count);
	field_optional_numbers(record, &cells->ends, cells->count);
	field_numbers(record, &cells->deaths, &cells->count);
	field_numbers(record, &cells->exposure, &cells->count);
	if (next_field_is(record, "kind"))
		kind_fields(record, cells);
	if (next_field_is(record, "holders"))
		field_optional_texts(record, &cells->holders, cells->count);
	if (!record->reading)
		return;
	if (!cells->ends)
		cells->ends = filled(cells->count, NAN);
	take_doubt_cell(cells);
	check_cells(cells);
}

Cells
cells_arg(FunctionCallInfo fcinfo, int index)
{
	Cells cells = no_cells("no data");

	if (!PG_ARGISNULL(index))
	{
		Record record = read_record(PG_GETARG_DATUM(index));

		cells_fields(&record, &cells);
	}
	return cells;
}

Datum
cells_result(FunctionCallInfo fcinfo, Cells cells)
{
	Record record = result_record(fcinfo);

	if (cells.periods)
		cells = with_doubt_cell(&cells);
	if (!has_ends(&cells))
		cells.ends = NULL;
	cells_fields(&record, &cells);
	return record_datum(&record);
}

Groups
groups_arg(FunctionCallInfo fcinfo, int index)
{
	Cells cells = cells_arg(fcinfo, index);
	Groups groups = split_groups(&cells);

	add_status(&groups.status, total_group_doubt(&groups));
	return groups;
}

static void
standard_fields(Record *record, Standard *standard)
{
	field_text(record, &standard->name);
	field_numbers(record, &standard->ages, &standard->count);
	field_numbers(record, &standard->weights, &standard->count);
	field_number(record, &standard->end);
}

Standard
standard_of(Datum value, Oid type)
{
	if (type == TEXTOID)
		return named_standard(TextDatumGetCString(value));

	Record record = read_record(value);
	Standard standard = {.count = ANY_SIZE};

	standard_fields(&record, &standard);
	if (!standard.name)
		standard.name = "custom";
	check_standard(&standard);
	return standard;
}

Standard
standard_arg(FunctionCallInfo fcinfo, int index)
{
	require_arg(fcinfo, index, "standard");
	return standard_of(PG_GETARG_DATUM(index), declared_type(fcinfo, index));
}

Datum
standard_result(FunctionCallInfo fcinfo, Standard standard)
{
	Record record = result_record(fcinfo);

	standard_fields(&record, &standard);
	return record_datum(&record);
}
