#include "pg/glue/record.h"

#include "access/htup_details.h"
#include "catalog/pg_type.h"
#include "funcapi.h"
#include "miscadmin.h"
#include "utils/builtins.h"
#include "utils/datum.h"
#include "utils/typcache.h"
#include "pg/glue/status_reader.h"
#include "pg/glue/signature.h"
#include "pg/glue/json_options.h"
#include "utils/fmgroids.h"
#include "utils/lsyscache.h"
#include "utils/syscache.h"
#include "pg/glue/label_keys.h"
#include "pg/glue/dated_list.h"

Record
record_of(TupleDesc description)
{
	Record record = {description, NEW(Datum, description->natts), NEW(bool, description->natts), 0, false};

	memset(record.nulls, true, description->natts);
	return record;
}

Record
read_record(Datum value)
{
	HeapTupleHeader header = DatumGetHeapTupleHeader(value);
	HeapTupleData tuple = {.t_len = HeapTupleHeaderGetDatumLength(header), .t_data = header};
	Record record = record_of(
	    lookup_rowtype_tupdesc_copy(HeapTupleHeaderGetTypeId(header), HeapTupleHeaderGetTypMod(header)));

	heap_deform_tuple(&tuple, record.description, record.values, record.nulls);
	record.reading = true;
	return record;
}

/* The extension's types lie in the schema of its functions. */
Oid
own_type(FunctionCallInfo fcinfo, const char *name)
{
	return GetSysCacheOid2(TYPENAMENSP, Anum_pg_type_oid, CStringGetDatum(name),
	                       ObjectIdGetDatum(get_func_namespace(fcinfo->flinfo->fn_oid)));
}

Datum
written_composite(FunctionCallInfo fcinfo, Datum value, Oid text_or_record, const char *type_name)
{
	check_limit((double) unpacked_size(value), MAX_ARRAY_BYTES, "bytes in a value with no type");

	char *written = text_or_record == TEXTOID ? TextDatumGetCString(value)
	                                          : fixed_spelling(&(LabelType){RECORDOID}, value);

	return OidInputFunctionCall(F_RECORD_IN, written, own_type(fcinfo, type_name), -1);
}

Record
result_record(FunctionCallInfo fcinfo)
{
	Record record = record_of(result_description(fcinfo));

	record.advisee.call = fcinfo;
	return record;
}

Datum
record_datum(const Record *record)
{
	return HeapTupleGetDatum(heap_form_tuple(record->description, record->values, record->nulls));
}

static const char *
field_name(const Record *record, int field)
{
	return NameStr(TupleDescAttr(record->description, field)->attname);
}

bool
next_field_is(const Record *record, const char *name)
{
	return record->next < record->description->natts && strcmp(field_name(record, record->next), name) == 0;
}

bool
has_field(const Record *record, const char *name)
{
	for (int field = 0; field < record->description->natts; field++)
		if (strcmp(field_name(record, field), name) == 0)
			return true;
	return false;
}

void
require_sound(const Record *record, bool condition, const char *problem)
{
	if (!condition && record->reading)
		core_fail(FAULT_VALUE, "Build the value with its aggregate or function.", "invalid %s: %s",
		          format_type_be(record->description->tdtypeid), problem);
}

void
require_finite(const Record *record, const double *values, size_t count)
{
	bool finite = true;

	for (size_t i = 0; i < count; i++)
		finite &= isfinite(values[i]) != 0;
	require_sound(record, finite, "an element is NULL or not finite");
}

void
require_ascending(const Record *record, const double *values, int count)
{
	require_finite(record, values, count);
	for (int i = 1; i < count; i++)
		require_sound(record, values[i - 1] < values[i], "its ages, periods or cohorts are out of order");
}

/* The type is checked, so that a library and an install script that disagree cannot crash the server. */
static int
take_field(Record *record, Oid type)
{
	if (record->next >= record->description->natts ||
	    (OidIsValid(type) && TupleDescAttr(record->description, record->next)->atttypid != type))
		elog(ERROR, "field %d of type %u is not what the library expects", record->next + 1,
		     record->description->tdtypeid);
	return record->next++;
}

static void
set_field(Record *record, Oid type, Datum value, bool is_null)
{
	int field = take_field(record, type);

	record->values[field] = value;
	record->nulls[field] = is_null;
}

void
put_datum(Record *record, Datum value, bool is_null)
{
	set_field(record, InvalidOid, value, is_null);
}

void
put_number(Record *record, double value)
{
	set_field(record, FLOAT8OID, Float8GetDatum(value + 0.0), isnan(value));
}

void
put_numbers(Record *record, const double *values, int count)
{
	for (int i = 0; i < count; i++)
		put_number(record, values[i]);
}

void
put_integer(Record *record, int value, bool is_null)
{
	set_field(record, INT4OID, Int32GetDatum(value), is_null);
}

void
put_text(Record *record, const char *value)
{
	set_field(record, TEXTOID, value ? CStringGetTextDatum(value) : 0, !value);
}

void
put_status(Record *record, Status status)
{
	char *text = status_text(status, record->advisee);

	put_text(record, text);
	if (text)
		pfree(text);
}

void
field_number(Record *record, double *value)
{
	if (!record->reading)
	{
		put_number(record, *value);
		return;
	}

	int field = take_field(record, FLOAT8OID);

	*value = record->nulls[field] ? NAN : DatumGetFloat8(record->values[field]);
	if (!record->nulls[field] && isnan(*value))
		require_sound(record, false, core_format("%s is NaN", field_name(record, field)));
}

void
field_flag(Record *record, bool *value)
{
	if (!record->reading)
	{
		set_field(record, BOOLOID, BoolGetDatum(*value), false);
		return;
	}

	int field = take_field(record, BOOLOID);

	*value = !record->nulls[field] && DatumGetBool(record->values[field]);
}

static const char *
stored_text(Datum value, bool is_label)
{
	if (is_label)
		check_label_length(unpacked_size(value));
	check_limit((double) unpacked_size(value), MAX_STORED_TEXT_BYTES, "bytes in a text field");
	return TextDatumGetCString(value);
}

void
field_text(Record *record, const char **value)
{
	if (!record->reading)
	{
		put_text(record, *value);
		return;
	}

	int field = take_field(record, TEXTOID);

	*value = record->nulls[field] ? NULL : stored_text(record->values[field], false);
}

void
field_status(Record *record, Status *status)
{
	const char *text;

	if (!record->reading)
	{
		put_status(record, *status);
		return;
	}
	field_text(record, &text);
	*status = read_status(text);
}

double *
array_numbers(ArrayType *array, const char *name)
{
	int count = ArrayGetNItems(ARR_NDIM(array), ARR_DIMS(array));
	const double *stored = (const double *) ARR_DATA_PTR(array);
	const uint8 *present = ARR_NULLBITMAP(array);
	double *values = NEW(double, count);

	for (int i = 0; i < count; i++)
	{
		bool is_null = present && !(present[i / 8] & (1 << (i % 8)));
		CHECK_FOR_INTERRUPTS();

		values[i] = is_null ? NAN : *stored++;
		if (!is_null && isnan(values[i]))
			core_fail(FAULT_VALUE, "Use NULL for a value that is unknown.", "%s holds a NaN", name);
	}
	return values;
}

/* The next field as an array of these dimensions, or NULL if it has no elements. */
static ArrayType *
take_array(Record *record, Oid type, int dimensions, int *const *sizes)
{
	int field = take_field(record, type);
	ArrayType *array = record->nulls[field] ? NULL : unpacked_array(record->values[field]);
	bool empty = !array || ARR_NDIM(array) == 0, sound = empty || ARR_NDIM(array) == dimensions;
	double elements = 1;

	for (int d = 0; sound && d < dimensions; d++)
	{
		if (*sizes[d] == ANY_SIZE)
			*sizes[d] = empty ? 0 : ARR_DIMS(array)[d];
		sound = empty || *sizes[d] == ARR_DIMS(array)[d];
		elements *= *sizes[d];
	}
	if (!sound || (empty && elements > 0))
		require_sound(
		    record, false,
		    core_format("the size of %s does not match the other fields", field_name(record, field)));
	check_limit(elements, dimensions == 1 ? MAX_CELLS : MAX_WORKING_NUMBERS, "elements in an array");
	return empty ? NULL : array;
}

static void
field_number_array(Record *record, double **values, int dimensions, int *const *sizes)
{
	if (record->reading)
	{
		ArrayType *array = take_array(record, FLOAT8ARRAYOID, dimensions, sizes);

		*values = array ? array_numbers(array, field_name(record, record->next - 1)) : NEW(double, 0);
		return;
	}

	int shape[] = {*sizes[0], dimensions > 1 ? *sizes[1] : 1}, count = shape[0] * shape[1], present = 0;

	if (!*values || count == 0)
	{
		set_field(record, FLOAT8ARRAYOID, 0, true);
		return;
	}
	for (int i = 0; i < count; i++)
		present += !isnan((*values)[i]);

	/* Written directly, as construct_md_array is slow on a large covariance and cannot be cancelled. */
	size_t offset =
	    present < count ? ARR_OVERHEAD_WITHNULLS(dimensions, count) : ARR_OVERHEAD_NONULLS(dimensions);
	ArrayType *array = palloc(offset + present * sizeof(double));
	memset(array, 0, offset);
	double *stored = (double *) ((char *) array + offset);

	SET_VARSIZE(array, offset + present * sizeof(double));
	array->ndim = dimensions;
	array->dataoffset = present < count ? (int32) offset : 0;
	array->elemtype = FLOAT8OID;
	for (int d = 0; d < dimensions; d++)
	{
		ARR_DIMS(array)[d] = shape[d];
		ARR_LBOUND(array)[d] = 1;
	}

	uint8 *bitmap = ARR_NULLBITMAP(array);

	for (int i = 0; i < count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		if (isnan((*values)[i]))
			continue;
		*stored++ = (*values)[i];
		if (bitmap)
			bitmap[i / 8] |= 1 << (i % 8);
	}
	core_check_cancel();
	set_field(record, FLOAT8ARRAYOID, PointerGetDatum(array), false);
}

void
field_numbers(Record *record, double **values, int *count)
{
	field_number_array(record, values, 1, (int *[]){count});
}

void
field_matrix(Record *record, double **values, int *rows, int *columns)
{
	field_number_array(record, values, 2, (int *[]){rows, columns});
}

static bool
skip_null_field(Record *record)
{
	bool skip = record->reading && record->next < record->description->natts && record->nulls[record->next];

	record->next += skip;
	return skip;
}

void
field_optional_numbers(Record *record, double **values, int count)
{
	if (skip_null_field(record))
		*values = NULL;
	else
		field_numbers(record, values, &count);
}

void
field_optional_labels(Record *record, const char ***values, int count)
{
	if (skip_null_field(record))
		*values = NULL;
	else
		field_labels(record, values, &count);
}

void
field_days(Record *record, double **days, int *count)
{
	if (record->reading)
	{
		ArrayType *array = take_array(record, DATEARRAYOID, 1, (int *[]){count});

		require_sound(record, !array || !array_contains_nulls(array), "a date is NULL");
		*days = NEW(double, *count);
		for (int i = 0; array && i < *count; i++)
			(*days)[i] = day_of_date(((const DateADT *) ARR_DATA_PTR(array))[i]);
		return;
	}

	Datum *elements = NEW(Datum, *count);

	for (int i = 0; i < *count; i++)
		elements[i] = DateADTGetDatum(date_of_day((*days)[i]));
	set_field(record, DATEARRAYOID,
	          PointerGetDatum(construct_array(elements, *count, DATEOID, sizeof(int32), true, TYPALIGN_INT)),
	          *count == 0);
}

static const char **
texts_in(ArrayType *array, int *count, bool are_labels)
{
	Datum *elements;
	bool *nulls;

	deconstruct_array(array, TEXTOID, -1, false, TYPALIGN_INT, &elements, &nulls, count);

	const char **texts = NEW(const char *, *count);

	for (int i = 0; i < *count; i++)
	{
		core_check_cancel();
		texts[i] = nulls[i] ? NULL : stored_text(elements[i], are_labels);
	}
	return texts;
}

const char **
array_labels(ArrayType *array, int *count)
{
	return texts_in(array, count, true);
}

Datum
text_array(const char *const *texts, int count)
{
	Datum *elements = NEW(Datum, count);
	bool *nulls = NEW(bool, count);
	double bytes = 0;

	for (int i = 0; i < count; i++)
	{
		core_check_cancel();
		nulls[i] = !texts[i];
		if (nulls[i])
			continue;
		check_limit(bytes += (double) strlen(texts[i]), MAX_ALL_LABEL_BYTES, "bytes of labels");
		elements[i] = i > 0 && texts[i] == texts[i - 1] ? elements[i - 1] : CStringGetTextDatum(texts[i]);
	}
	return PointerGetDatum(
	    construct_md_array(elements, nulls, 1, &count, (int[]){1}, TEXTOID, -1, false, TYPALIGN_INT));
}

static void
field_text_array(Record *record, const char ***values, int *count, bool are_labels)
{
	if (record->reading)
	{
		ArrayType *array = take_array(record, TEXTARRAYOID, 1, (int *[]){count});

		*values = array ? texts_in(array, count, are_labels) : NEW(const char *, *count);
		return;
	}
	bool is_null = !*values || *count == 0;

	set_field(record, TEXTARRAYOID, is_null ? 0 : text_array(*values, *count), is_null);
}

void
field_texts(Record *record, const char ***values, int *count)
{
	field_text_array(record, values, count, false);
}

void
field_statuses(Record *record, Status **statuses, int *count)
{
	const char **texts = record->reading || !*statuses ? NULL : NEW(const char *, *count);

	for (int i = 0; texts && i < *count; i++)
		texts[i] = status_text((*statuses)[i], record->advisee);
	field_texts(record, &texts, count);
	if (!record->reading)
		return;
	*statuses = NEW(Status, *count);
	for (int i = 0; texts && i < *count; i++)
		(*statuses)[i] = read_status(texts[i]);
}

void
field_labels(Record *record, const char ***values, int *count)
{
	field_text_array(record, values, count, true);
}

static void
require_present(const Record *record, const char *const *names, int count)
{
	for (int i = 0; record->reading && i < count; i++)
		require_sound(record, names[i] != NULL, "a name is NULL");
}

void
field_names(Record *record, const char ***values, int *count)
{
	field_labels(record, values, count);
	require_present(record, *values, *count);
}

void
field_joined_names(Record *record, const char ***values, int *count)
{
	field_texts(record, values, count);
	require_present(record, *values, *count);
}

void
field_extra_flag(Record *record, const char *key, bool *value)
{
	if (!record->reading)
	{
		set_field(record, JSONBOID,
		          *value ? DirectFunctionCall1(jsonb_in, CStringGetDatum(core_format("{\"%s\": true}", key)))
		                 : 0,
		          !*value);
		return;
	}

	int field = take_field(record, JSONBOID);

	*value = false;
	if (record->nulls[field])
		return;
	check_limit((double) unpacked_size(record->values[field]), MAX_JSON_BYTES, "bytes in a JSON value");

	const JsonbValue *member = json_member(&DatumGetJsonbP(record->values[field])->root, key);

	*value = member && member->type == jbvBool && member->val.boolean;
}

void
field_unused_extra(Record *record)
{
	if (record->reading)
		take_field(record, JSONBOID);
	else
		set_field(record, JSONBOID, 0, true);
}

bool
field_empty_array(Record *record, bool *is_empty)
{
	if (record->reading)
	{
		*is_empty =
		    !record->nulls[record->next] && ARR_NDIM(unpacked_array(record->values[record->next])) == 0;
		record->next += *is_empty;
	}
	else if (*is_empty)
		set_field(record, TEXTARRAYOID, PointerGetDatum(construct_empty_array(TEXTOID)), false);
	return *is_empty;
}

Record
open_field(Record *record)
{
	int field = take_field(record, InvalidOid);

	if (!record->reading)
	{
		Record inner =
		    record_of(lookup_rowtype_tupdesc_copy(TupleDescAttr(record->description, field)->atttypid, -1));

		inner.advisee = record->advisee;
		return inner;
	}
	if (record->nulls[field])
		require_sound(record, false, core_format("%s is NULL", field_name(record, field)));
	return read_record(record->values[field]);
}

void
close_field(Record *record, const Record *inner)
{
	if (record->reading)
		return;
	/* A block of its own, as the row emitter frees each field. */
	record->values[record->next - 1] = datumCopy(record_datum(inner), false, -1);
	record->nulls[record->next - 1] = false;
}
