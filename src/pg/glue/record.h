/*
 * Reading and building composite values, a field at a time in the type's order. The field_ functions
 * work in both directions, so one function describes a type for reading and for writing.
 */
#pragma once

#include "pg/glue/call.h"

#include "access/tupdesc.h"
#include "utils/array.h"
#include "pg/glue/status_writer.h"

typedef struct Record
{
	TupleDesc description;
	Datum *values;
	bool *nulls;
	int next;
	bool reading;
	Advisee advisee; /* of the statuses that are written */
} Record;

Record read_record(Datum value);

/* One of the extension's types, and a value of it from text or from a bare ROW(...). */
Oid own_type(FunctionCallInfo fcinfo, const char *name);
Datum written_composite(FunctionCallInfo fcinfo, Datum value, Oid text_or_record, const char *type_name);
/* An empty record of the function's result type. */
Record result_record(FunctionCallInfo fcinfo);
Record record_of(TupleDesc description);
Datum record_datum(const Record *record);
bool next_field_is(const Record *record, const char *name);
bool has_field(const Record *record, const char *name);
/* Refuses a value that was built by hand, unless the condition holds. */
void require_sound(const Record *record, bool condition, const char *problem);

void require_finite(const Record *record, const double *values, size_t count);
void require_ascending(const Record *record, const double *values, int count);

/* NAN is written as NULL. */
void put_number(Record *record, double value);
void put_integer(Record *record, int value, bool is_null);
void put_text(Record *record, const char *value);
void put_status(Record *record, Status status);
void put_datum(Record *record, Datum value, bool is_null);
void put_numbers(Record *record, const double *values, int count);
#define PUT_NUMBERS(record, ...)                                                                             \
	put_numbers(record, (double[]){__VA_ARGS__}, sizeof((double[]){__VA_ARGS__}) / sizeof(double))

void field_number(Record *record, double *value);
void field_flag(Record *record, bool *value);
void field_text(Record *record, const char **value);
void field_status(Record *record, Status *status);

/*
 * Arrays. When reading, a size of ANY_SIZE is set from the field, and any other must match it.
 * A NULL array has no elements; an optional one reads as a NULL pointer whatever the size.
 */
#define ANY_SIZE (-1)
void field_numbers(Record *record, double **values, int *count);
void field_optional_numbers(Record *record, double **values, int count);
/* Dates, as their numbers of days. None is NULL. */
void field_days(Record *record, double **days, int *count);
void field_matrix(Record *record, double **values, int *rows, int *columns);
void field_texts(Record *record, const char ***values, int *count);
void field_statuses(Record *record, Status **statuses, int *count);
/* Texts that are no longer than a label may be. */
void field_labels(Record *record, const char ***values, int *count);
void field_optional_labels(Record *record, const char ***values, int count);
/* Labels none of which is NULL. */
void field_names(Record *record, const char ***values, int *count);
/* The same for names that are joined from several labels, and so may be longer. */
void field_joined_names(Record *record, const char ***values, int *count);

/* A key of the field `extra`, which is a JSON object or NULL. */
void field_extra_flag(Record *record, const char *key, bool *value);
/* The field `extra` of a type that keeps nothing there yet. */
void field_unused_extra(Record *record);

/* A flag that is stored as an empty array of text. If it is not set, the field is left to the caller. */
bool field_empty_array(Record *record, bool *is_empty);

/* A composite field: open it, describe its fields, and close it. Reading a NULL one is an error. */
Record open_field(Record *record);
void close_field(Record *record, const Record *inner);

/* NULL elements become NAN; a NaN is refused. */
double *array_numbers(ArrayType *array, const char *name);
/* A NULL pointer is a NULL element. */
Datum text_array(const char *const *texts, int count);

/* The elements in order, whatever the array's shape. A NULL one is a NULL pointer. */
const char **array_labels(ArrayType *array, int *count);
