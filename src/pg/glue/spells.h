/* The arguments of a spell in the types that registers have, such as timestamps, and 0 or 1 for died. */
#pragma once

#include "pg/glue/call.h"

/* The state and the seven arguments of the longest gompertz_fit. */
#define MOST_SPELL_ARGUMENTS 8

/*
 * A copy of a call, whose arguments may be converted. The call's own must stay as they are: under grouping
 * sets, PostgreSQL fills them once and calls the aggregate for each set.
 */
typedef union SpellCall
{
	FunctionCallInfoBaseData call;
	char room[SizeForFunctionCallInfo(MOST_SPELL_ARGUMENTS)];
} SpellCall;

void copy_spell_call(SpellCall *copy, FunctionCallInfo fcinfo);
/* Each converts an argument of type "any", so that the typed function can read it. NULL stays NULL. */
void convert_to_date(SpellCall *copy, int index);
void convert_to_number(SpellCall *copy, int index);
void convert_to_died(SpellCall *copy, int index);
bool is_number_arg(FunctionCallInfo fcinfo, int index);
