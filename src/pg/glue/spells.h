/* The arguments of a spell in the types that registers have, such as timestamps, and 0 or 1 for died. */
#pragma once

#include "pg/glue/call.h"

/* Each converts an argument of type "any" in place, so that the typed function can read it. NULL stays NULL.
 */
void convert_to_date(FunctionCallInfo fcinfo, int index);
void convert_to_number(FunctionCallInfo fcinfo, int index);
void convert_to_died(FunctionCallInfo fcinfo, int index);
bool is_number_arg(FunctionCallInfo fcinfo, int index);
