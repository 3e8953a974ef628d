/* The type age_standard, for which a name may stand. */
#pragma once

#include "pg/glue/call.h"

#include "core/rates/standards.h"

/* From an age_standard, or from a name if the type is text. */
Standard standard_of(Datum value, Oid type);

Standard standard_arg(FunctionCallInfo fcinfo, const char *name);
/* The option `standard`; NULL for a NULL. */
const Standard *optional_standard_arg(FunctionCallInfo fcinfo);
Datum standard_result(FunctionCallInfo fcinfo, Standard standard);
