#include "pg/glue/record.h"

#include "catalog/pg_type.h"
#include "mb/pg_wchar.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"

void
require_arg(FunctionCallInfo fcinfo, int index, const char *name)
{
	if (PG_ARGISNULL(index))
		core_fail(FAULT_NULL, "Give a value, or leave an option out to get its default.",
		          "%s must not be NULL", name);
}

double
optional_number_arg(FunctionCallInfo fcinfo, int index, const char *name, double low, double high)
{
	if (PG_ARGISNULL(index))
		return NAN;
	check_between(PG_GETARG_FLOAT8(index), low, high, name);
	return PG_GETARG_FLOAT8(index);
}

double
number_arg(FunctionCallInfo fcinfo, int index, const char *name, double low, double high)
{
	require_arg(fcinfo, index, name);
	return optional_number_arg(fcinfo, index, name, low, high);
}

int
integer_arg(FunctionCallInfo fcinfo, int index, const char *name, int low, int high)
{
	require_arg(fcinfo, index, name);
	if (PG_GETARG_INT32(index) > high)
		core_fail(FAULT_LIMIT, core_format("Give a value from %d to %d.", low, high),
		          "%s is %d: the limit is %d", name, PG_GETARG_INT32(index), high);
	check_between(PG_GETARG_INT32(index), low, high, name);
	return PG_GETARG_INT32(index);
}

bool
flag_arg(FunctionCallInfo fcinfo, int index, const char *name)
{
	require_arg(fcinfo, index, name);
	return PG_GETARG_BOOL(index);
}

double
level_arg(FunctionCallInfo fcinfo, int index)
{
	return number_arg(fcinfo, index, "level", 0.5, 0.999999);
}

double
per_arg(FunctionCallInfo fcinfo, int index)
{
	return number_arg(fcinfo, index, "per", 1e-6, 1e12);
}

double
age_arg(FunctionCallInfo fcinfo, int index, const char *name)
{
	return optional_number_arg(fcinfo, index, name, 0, MAX_AGE + 1);
}

double
period_arg(FunctionCallInfo fcinfo, int index, const char *name)
{
	return optional_number_arg(fcinfo, index, name, -MAX_AMOUNT, MAX_AMOUNT);
}

char *
text_arg(FunctionCallInfo fcinfo, int index, const char *name)
{
	if (PG_ARGISNULL(index))
		return NULL;

	text *value = PG_GETARG_TEXT_PP(index);

	if (VARSIZE_ANY_EXHDR(value) > MAX_TERMS_BYTES)
		core_fail(FAULT_LIMIT, "Check that this is the argument that was meant.",
		          "%s is too long: the limit is %d bytes", name, MAX_TERMS_BYTES);
	return text_to_cstring(value);
}

static ArrayType *
list_arg(FunctionCallInfo fcinfo, int index, const char *name, int limit, int *count)
{
	require_arg(fcinfo, index, name);

	ArrayType *array = PG_GETARG_ARRAYTYPE_P(index);

	*count = ArrayGetNItems(ARR_NDIM(array), ARR_DIMS(array));
	check_limit(*count, limit, core_format("elements in %s", name));
	if (ARR_NDIM(array) > 1 || array_contains_nulls(array))
		core_fail(FAULT_VALUE, "Give a plain list.", "%s must have one dimension and no NULL", name);
	return array;
}

double *
numbers_arg(FunctionCallInfo fcinfo, int index, const char *name, int limit, int *count)
{
	return array_numbers(list_arg(fcinfo, index, name, limit, count), name);
}

const char **
texts_arg(FunctionCallInfo fcinfo, int index, const char *name, int limit, int *count)
{
	*count = 0;
	if (PG_ARGISNULL(index))
		return NULL;

	ArrayType *array = list_arg(fcinfo, index, name, limit, count);
	const char **texts = NEW(const char *, *count);
	Datum *elements;

	deconstruct_array(array, TEXTOID, -1, false, TYPALIGN_INT, &elements, NULL, count);
	for (int i = 0; i < *count; i++)
		texts[i] = TextDatumGetCString(elements[i]);
	return texts;
}

const char *
as_utf8(const char *text)
{
	return text ? pg_server_to_any(text, (int) strlen(text), PG_UTF8) : NULL;
}

Sex
sex_arg(FunctionCallInfo fcinfo, int index)
{
	return parse_sex(as_utf8(text_arg(fcinfo, index, "sex")));
}

char
decimal_mark_arg(FunctionCallInfo fcinfo, int index)
{
	static const char *const marks[] = {".", ","};
	const char *mark = text_arg(fcinfo, index, "decimal_mark");

	return mark ? marks[CHOOSE("decimal mark", mark, marks)][0] : '\0';
}

Oid
declared_type(FunctionCallInfo fcinfo, int index)
{
	Oid *types;
	int count;

	get_func_signature(fcinfo->flinfo->fn_oid, &types, &count);
	return types[index];
}

uint32_t
seed_arg(FunctionCallInfo fcinfo, int index)
{
	return (uint32_t) integer_arg(fcinfo, index, "seed", PG_INT32_MIN, PG_INT32_MAX);
}

Simulation
simulation_args(FunctionCallInfo fcinfo, int index)
{
	Simulation simulation = {.level = level_arg(fcinfo, index)};

	simulation.seed = seed_arg(fcinfo, index + 1);
	simulation.draws = integer_arg(fcinfo, index + 2, "simulations", 0, MAX_SIMULATIONS);
	if (simulation.draws > 0 && simulation.draws < fewest_draws(simulation.level))
		core_fail(FAULT_VALUE,
		          core_format("Use at least %.0f, or 0 for no limits.", fewest_draws(simulation.level)),
		          "%d simulations are too few for limits at level %g", simulation.draws, simulation.level);
	return simulation;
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

AgeRange
age_range_args(FunctionCallInfo fcinfo, int index)
{
	AgeRange range = {age_arg(fcinfo, index, "the first age"), age_arg(fcinfo, index + 1, "to_age"),
	                  age_arg(fcinfo, index + 2, "open_age")};

	check_age_range(range);
	return range;
}

LifeOptions
life_option_args(FunctionCallInfo fcinfo, int index)
{
	static const char *const methods[] = {
	    [METHOD_CHIANG] = "chiang", [METHOD_CONSTANT_HAZARD] = "constant_hazard"};
	LifeOptions options = {.sex = sex_arg(fcinfo, index)};

	options.method = CHOOSE("life table method", text_arg(fcinfo, index + 1, "method"), methods);
	options.a0 = optional_number_arg(fcinfo, index + 2, "a0", 0, 1);
	return options;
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
