/* Reading and checking a function's plain arguments by their SQL names. */
#pragma once

#include "pg/glue/record.h"

#include "core/base/simulation.h"
#include "core/life_tables/life_table.h"

double number_arg(FunctionCallInfo fcinfo, const char *name, double low, double high);
int integer_arg(FunctionCallInfo fcinfo, const char *name, int low, int high);
bool flag_arg(FunctionCallInfo fcinfo, const char *name);
/* A list of at most `limit` elements, none of them NULL. */
ArrayType *list_arg(FunctionCallInfo fcinfo, const char *name, int limit, int *count);
double *numbers_arg(FunctionCallInfo fcinfo, const char *name, int limit, int *count);

/* These give NAN or NULL for a NULL. */
double optional_number_arg(FunctionCallInfo fcinfo, const char *name, double low, double high);
double amount_arg(FunctionCallInfo fcinfo, const char *name);
double age_arg(FunctionCallInfo fcinfo, const char *name);
double period_arg(FunctionCallInfo fcinfo, const char *name);
char *text_arg(FunctionCallInfo fcinfo, const char *name);
const char **texts_arg(FunctionCallInfo fcinfo, const char *name, int limit, int *count);
/* The same for an array of any type, whose elements are spelt as the labels of groups are. */
const char **labels_arg(FunctionCallInfo fcinfo, const char *name, int limit, int *count);

/* Returns false for a NULL. */
bool record_arg(FunctionCallInfo fcinfo, const char *name, Record *record);
/* The same where the function also has forms for text and a bare ROW(...), which keep released calls
 * unambiguous. */
bool released_record_arg(FunctionCallInfo fcinfo, const char *name, const char *type_name, Record *record);

/* The index of the argument's text in a table of names. */
#define CHOICE_ARG(fcinfo, name, table) CHOOSE(name, text_arg(fcinfo, name), table)

/* Options that are spelled alike in every function. */
double level_arg(FunctionCallInfo fcinfo);
double per_arg(FunctionCallInfo fcinfo);
uint32_t seed_arg(FunctionCallInfo fcinfo);
Sex sex_arg(FunctionCallInfo fcinfo);
/* Zero for a NULL. */
char decimal_mark_arg(FunctionCallInfo fcinfo);
/* Whether `accept` lists each StatusName; NULL if it is NULL, or if the function has no such option. */
const bool *accept_arg(FunctionCallInfo fcinfo);

/* level, seed and simulations. */
Simulation simulation_args(FunctionCallInfo fcinfo);
/* from_age, to_age and open_age. */
AgeRange age_range_args(FunctionCallInfo fcinfo);
/* at_age, to_age and open_age. */
AgeRange at_age_args(FunctionCallInfo fcinfo);
/* from_age and open_age. */
AgeRange open_range_args(FunctionCallInfo fcinfo);
/* sex, and those of method, a0 and closure that the function has. tools/install-script.pl declares them. */
LifeOptions life_option_args(FunctionCallInfo fcinfo);
