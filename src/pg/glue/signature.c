#include "pg/glue/signature.h"

#include "catalog/pg_type.h"
#include "funcapi.h"
#include "utils/lsyscache.h"
#include "utils/syscache.h"

typedef struct Signature
{
	Oid *types;
	char **names;
	void *kept;
	TupleDesc result;
} Signature;

static Signature *
signature_of(FunctionCallInfo fcinfo)
{
	if (likely(fcinfo->flinfo->fn_extra))
		return fcinfo->flinfo->fn_extra;

	HeapTuple function = SearchSysCache1(PROCOID, ObjectIdGetDatum(fcinfo->flinfo->fn_oid));

	if (!HeapTupleIsValid(function))
		elog(ERROR, "cache lookup failed for function %u", fcinfo->flinfo->fn_oid);

	MemoryContext caller = MemoryContextSwitchTo(fcinfo->flinfo->fn_mcxt);
	Signature *signature = palloc0(sizeof(Signature));
	char *modes;

	get_func_arg_info(function, &signature->types, &signature->names, &modes);
	MemoryContextSwitchTo(caller);
	ReleaseSysCache(function);
	fcinfo->flinfo->fn_extra = signature;
	return signature;
}

static int
find_arg(FunctionCallInfo fcinfo, const char *name)
{
	char *const *names = signature_of(fcinfo)->names;

	for (int index = 0; names && index < PG_NARGS(); index++)
		if (names[index][0] == name[0] && strcmp(names[index], name) == 0)
			return index;
	return -1;
}

bool
has_arg(FunctionCallInfo fcinfo, const char *name)
{
	return find_arg(fcinfo, name) >= 0;
}

int
arg_index(FunctionCallInfo fcinfo, const char *name)
{
	int index = find_arg(fcinfo, name);

	if (index < 0)
		elog(ERROR, "%s has no argument %s", get_func_name(fcinfo->flinfo->fn_oid), name);
	return index;
}

Oid
declared_type(FunctionCallInfo fcinfo, const char *name)
{
	return signature_of(fcinfo)->types[arg_index(fcinfo, name)];
}

Oid
actual_type(FunctionCallInfo fcinfo, const char *name)
{
	Oid type = declared_type(fcinfo, name);

	if (!IsPolymorphicType(type))
		return type;
	type = get_fn_expr_argtype(fcinfo->flinfo, arg_index(fcinfo, name));
	if (!OidIsValid(type))
		core_fail(FAULT_VALUE, "Call the function from SQL.", "the type of %s is not known", name);
	return getBaseType(type);
}

bool
is_literal_arg(FunctionCallInfo fcinfo, int index)
{
	const Node *call = fcinfo->flinfo->fn_expr;

	return call && IsA(call, FuncExpr) && IsA(list_nth(((const FuncExpr *) call)->args, index), Const);
}

TupleDesc
result_description(FunctionCallInfo fcinfo)
{
	Signature *signature = signature_of(fcinfo);
	TupleDesc description;

	if (likely(signature->result))
		return signature->result;
	if (get_call_result_type(fcinfo, NULL, &description) != TYPEFUNC_COMPOSITE)
		elog(ERROR, "the result type is not composite");

	MemoryContext caller = MemoryContextSwitchTo(fcinfo->flinfo->fn_mcxt);

	signature->result = BlessTupleDesc(CreateTupleDescCopy(description));
	MemoryContextSwitchTo(caller);
	return signature->result;
}

void **
kept_for_call(FunctionCallInfo fcinfo)
{
	return &signature_of(fcinfo)->kept;
}
