/* The type group_indicator, and the aggregate that builds it. */
#pragma once

#include "pg/glue/call.h"

#include "core/inequality/group_values.h"

GroupValues indicator_arg(FunctionCallInfo fcinfo, const char *name);
