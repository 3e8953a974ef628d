#include "pg/glue/call.h"

#include "access/detoast.h"
#include "catalog/pg_type.h"
#include "mb/pg_wchar.h"
#include "utils/builtins.h"
#include "utils/fmgrprotos.h"

void
require_at(FunctionCallInfo fcinfo, int index, const char *name)
{
	if (PG_ARGISNULL(index))
		core_fail(FAULT_NULL, "Give a value, or leave an option out to get its default.",
		          "%s must not be NULL", name);
}

double
optional_number_at(FunctionCallInfo fcinfo, int index, const char *name, double low, double high)
{
	if (PG_ARGISNULL(index))
		return NAN;
	check_between(PG_GETARG_FLOAT8(index), low, high, name);
	return PG_GETARG_FLOAT8(index);
}

double
number_at(FunctionCallInfo fcinfo, int index, const char *name, double low, double high)
{
	require_at(fcinfo, index, name);
	return optional_number_at(fcinfo, index, name, low, high);
}

double
period_at(FunctionCallInfo fcinfo, int index, const char *name)
{
	return optional_number_at(fcinfo, index, name, -MAX_AMOUNT, MAX_AMOUNT);
}

size_t
unpacked_size(Datum value)
{
	return toast_raw_datum_size(value) - VARHDRSZ;
}

char *
option_text(Datum value, const char *name)
{
	if (unpacked_size(value) > MAX_OPTION_BYTES)
		core_fail(FAULT_LIMIT, "Check that this is the argument that was meant.",
		          "%s is too long: the limit is %d bytes", name, MAX_OPTION_BYTES);
	return TextDatumGetCString(value);
}

ArrayType *
unpacked_array(Datum value)
{
	check_limit((double) unpacked_size(value), MAX_ARRAY_BYTES, "bytes in an array");
	return DatumGetArrayTypeP(value);
}

const char *
as_utf8(const char *text)
{
	return text ? pg_server_to_any(text, (int) strlen(text), PG_UTF8) : NULL;
}

const char *
number_text(FunctionCallInfo fcinfo, int index)
{
	return PG_ARGISNULL(index) ? "NULL" : core_format("%.10g", PG_GETARG_FLOAT8(index));
}

const char *
flag_text(FunctionCallInfo fcinfo, int index)
{
	if (PG_ARGISNULL(index))
		return "NULL";
	return PG_GETARG_BOOL(index) ? "true" : "false";
}

bool
is_number_type(Oid type)
{
	return type == INT2OID || type == INT4OID || type == INT8OID || type == FLOAT4OID || type == FLOAT8OID ||
	       type == NUMERICOID;
}

double
number_of(Datum value, Oid type)
{
	switch (type)
	{
		case INT2OID:
			return DatumGetInt16(value);
		case INT4OID:
			return DatumGetInt32(value);
		case INT8OID:
			return (double) DatumGetInt64(value);
		case FLOAT4OID:
			return DatumGetFloat4(value);
		case FLOAT8OID:
			return DatumGetFloat8(value);
		default:
			return DatumGetFloat8(DirectFunctionCall1(numeric_float8, value));
	}
}
