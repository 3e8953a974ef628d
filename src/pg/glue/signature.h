/*
 * A function's arguments by their SQL names. They come from the catalogue, as a fast-path call has no
 * expression. Not for an aggregate's steps, which keep other things in fn_extra.
 */
#pragma once

#include "pg/glue/call.h"
#include "access/tupdesc.h"

bool has_arg(FunctionCallInfo fcinfo, const char *name);
/* A name that the function lacks is an error, so that the catalogue test fails if C and SQL drift apart. */
int arg_index(FunctionCallInfo fcinfo, const char *name);
Oid declared_type(FunctionCallInfo fcinfo, const char *name);
/* The same, but for a polymorphic argument the base type of what was passed. */
Oid actual_type(FunctionCallInfo fcinfo, const char *name);
/* Whether the argument is written in the query, and so is the same in every row. */
bool is_literal_arg(FunctionCallInfo fcinfo, int index);
/* That of the function's composite result, or of its rows. It is looked up once for each query. */
TupleDesc result_description(FunctionCallInfo fcinfo);

/* A place, at first NULL, for what a function keeps from row to row. */
void **kept_for_call(FunctionCallInfo fcinfo);

static inline bool
is_null_arg(FunctionCallInfo fcinfo, const char *name)
{
	return PG_ARGISNULL(arg_index(fcinfo, name));
}

/* It must not be NULL. */
static inline Datum
datum_arg(FunctionCallInfo fcinfo, const char *name)
{
	int index = arg_index(fcinfo, name);

	require_at(fcinfo, index, name);
	return PG_GETARG_DATUM(index);
}
