#include "pg/glue/spells.h"

#include "access/transam.h"
#include "catalog/pg_type.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"

static Oid
given_type(FunctionCallInfo fcinfo, int index)
{
	Oid type = get_fn_expr_argtype(fcinfo->flinfo, index);

	/* Only a type that a user made can be a domain, and the look-up would be slow for every row. */
	return type < FirstNormalObjectId ? type : getBaseType(type);
}

static _Noreturn void
refuse_type(FunctionCallInfo fcinfo, int index, const char *wanted)
{
	core_fail(
	    FAULT_VALUE,
	    "Give three dates or timestamps, or numbers, and died as a boolean or as 0 and 1. Cast a literal.",
	    "argument %d has type %s, where %s is expected", index, format_type_be(given_type(fcinfo, index)),
	    wanted);
}

bool
is_number_arg(FunctionCallInfo fcinfo, int index)
{
	return is_number_type(given_type(fcinfo, index));
}

void
copy_spell_call(SpellCall *copy, FunctionCallInfo fcinfo)
{
	if (PG_NARGS() > MOST_SPELL_ARGUMENTS)
		elog(ERROR, "a spell has more arguments than the library expects");
	memcpy(copy->room, fcinfo, SizeForFunctionCallInfo(PG_NARGS()));
}

void
convert_to_date(SpellCall *copy, int index)
{
	FunctionCallInfo fcinfo = &copy->call;
	Oid type = given_type(fcinfo, index);

	if (PG_ARGISNULL(index) || type == DATEOID)
		return;
	if (type != TIMESTAMPOID && type != TIMESTAMPTZOID)
		refuse_type(fcinfo, index, "a date");
	/* A timestamptz is held in UTC, and read so: the connection's zone must not change a result. */
	fcinfo->args[index].value = DirectFunctionCall1(timestamp_date, PG_GETARG_DATUM(index));
}

void
convert_to_number(SpellCall *copy, int index)
{
	FunctionCallInfo fcinfo = &copy->call;

	if (PG_ARGISNULL(index))
		return;
	if (!is_number_arg(fcinfo, index))
		refuse_type(fcinfo, index, "a number");
	fcinfo->args[index].value = Float8GetDatum(number_of(PG_GETARG_DATUM(index), given_type(fcinfo, index)));
}

void
convert_to_died(SpellCall *copy, int index)
{
	FunctionCallInfo fcinfo = &copy->call;

	if (PG_ARGISNULL(index) || given_type(fcinfo, index) == BOOLOID)
		return;
	convert_to_number(copy, index);

	double code = PG_GETARG_FLOAT8(index);

	if (code != 0 && code != 1)
		core_fail(FAULT_VALUE, "Compare other codes with the one for death, as in status = 2.",
		          "died must be 0 or 1, not %g", code);
	fcinfo->args[index].value = BoolGetDatum(code == 1);
}
