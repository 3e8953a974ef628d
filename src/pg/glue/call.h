/* What every SQL function stands on, and the reading of arguments by position, as aggregates must for speed.
 */
#pragma once

#include "postgres.h"

#include "fmgr.h"
#include "utils/array.h"
#if PG_VERSION_NUM >= 160000
#include "varatt.h"
#endif

#include "core/base/checks.h"
#include "core/base/limits.h"

/* The symbol that IN_C 'name' refers to in sql/install. */
#define SQL_FUNCTION(name)                                                                                   \
	extern PGDLLEXPORT Datum sql_##name(PG_FUNCTION_ARGS);                                                   \
	PG_FUNCTION_INFO_V1(sql_##name);                                                                         \
	Datum sql_##name(PG_FUNCTION_ARGS)

/* Names the positions of an aggregate's arguments, after its state. tools/check-layout.pl holds them to
 * the SQL. */
#define ARGUMENTS(...)                                                                                       \
	enum                                                                                                     \
	{                                                                                                        \
		STATE_ARGUMENT,                                                                                      \
		__VA_ARGS__                                                                                          \
	}

/* No function is strict, so each reader deals with NULL. The name is for errors. */
void require_at(FunctionCallInfo fcinfo, int index, const char *name);
double number_at(FunctionCallInfo fcinfo, int index, const char *name, double low, double high);
/* These give NAN for a NULL. */
double optional_number_at(FunctionCallInfo fcinfo, int index, const char *name, double low, double high);
double period_at(FunctionCallInfo fcinfo, int index, const char *name);

/* Inline, as aggregates call it for every row. */
static inline double
amount_at(FunctionCallInfo fcinfo, int index, const char *name)
{
	if (PG_ARGISNULL(index))
		return NAN;

	double amount = PG_GETARG_FLOAT8(index);

	if (unlikely(!(amount >= 0 && amount <= MAX_AMOUNT)))
		check_amount(amount, name);
	return amount;
}

/* The bytes of a value of variable length, which may be compressed or stored apart, without unpacking it. */
size_t unpacked_size(Datum value);
/* Each refuses a value that is too large before it unpacks it. The name is for errors. */
char *option_text(Datum value, const char *name);
ArrayType *unpacked_array(Datum value);

/* An argument as an error message shows it. */
const char *number_text(FunctionCallInfo fcinfo, int index);
const char *flag_text(FunctionCallInfo fcinfo, int index);

bool is_number_type(Oid type);
double number_of(Datum value, Oid number_type);
/* The core reads labels in UTF-8. NULL stays NULL. */
const char *as_utf8(const char *text);
