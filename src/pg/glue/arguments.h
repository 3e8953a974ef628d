/* Reading and checking the arguments of a SQL function. No function is strict, so each reader deals with
 * NULL. */
#pragma once

#include "postgres.h"

#include "fmgr.h"
#if PG_VERSION_NUM >= 160000
#include "varatt.h"
#endif

#include "core/base/simulation.h"
#include "core/life_tables/life_table.h"

/* The symbol that IN_C 'name' refers to in sql/install. */
#define SQL_FUNCTION(name)                                                                                   \
	extern PGDLLEXPORT Datum sql_##name(PG_FUNCTION_ARGS);                                                   \
	PG_FUNCTION_INFO_V1(sql_##name);                                                                         \
	Datum sql_##name(PG_FUNCTION_ARGS)

void require_arg(FunctionCallInfo fcinfo, int index, const char *name);

double number_arg(FunctionCallInfo fcinfo, int index, const char *name, double low, double high);
int integer_arg(FunctionCallInfo fcinfo, int index, const char *name, int low, int high);
bool flag_arg(FunctionCallInfo fcinfo, int index, const char *name);
double level_arg(FunctionCallInfo fcinfo, int index);
double per_arg(FunctionCallInfo fcinfo, int index);
uint32_t seed_arg(FunctionCallInfo fcinfo, int index);

/* These give NAN or NULL for a NULL. */
double optional_number_arg(FunctionCallInfo fcinfo, int index, const char *name, double low, double high);
double age_arg(FunctionCallInfo fcinfo, int index, const char *name);
double period_arg(FunctionCallInfo fcinfo, int index, const char *name);
char *text_arg(FunctionCallInfo fcinfo, int index, const char *name);
/* A list of at most `limit` numbers, none of them NULL. */
double *numbers_arg(FunctionCallInfo fcinfo, int index, const char *name, int limit, int *count);
/* The same of texts; a NULL list gives NULL. */
const char **texts_arg(FunctionCallInfo fcinfo, int index, const char *name, int limit, int *count);
Sex sex_arg(FunctionCallInfo fcinfo, int index);
/* Zero for a NULL. */
char decimal_mark_arg(FunctionCallInfo fcinfo, int index);

/* From the function's signature, as a fast-path call has no expression to take it from. */
Oid declared_type(FunctionCallInfo fcinfo, int index);
bool is_number_type(Oid type);
double number_of(Datum value, Oid number_type);
/* The core reads labels in UTF-8. NULL stays NULL. */
const char *as_utf8(const char *text);

/* Three arguments: level, seed, simulations. */
Simulation simulation_args(FunctionCallInfo fcinfo, int index);
/* Three arguments: from_age, to_age, open_age. */
AgeRange age_range_args(FunctionCallInfo fcinfo, int index);
/* Three arguments: sex, method, a0. */
LifeOptions life_option_args(FunctionCallInfo fcinfo, int index);

/* An argument as an error message shows it. */
const char *number_text(FunctionCallInfo fcinfo, int index);
const char *flag_text(FunctionCallInfo fcinfo, int index);

/* Inline, as aggregates call it for every row. */
static inline double
amount_arg(FunctionCallInfo fcinfo, int index, const char *name)
{
	if (PG_ARGISNULL(index))
		return NAN;

	double amount = PG_GETARG_FLOAT8(index);

	if (unlikely(!(amount >= 0 && amount <= MAX_AMOUNT)))
		check_amount(amount, name);
	return amount;
}
