/* The type cross_tabulation, and its aggregate. */
#pragma once

#include "pg/glue/call.h"

#include "utils/array.h"

#include "core/publishing/cross_table.h"

Tabulation tabulation_arg(FunctionCallInfo fcinfo);
/* An array's elements in order, whatever its shape. A NULL one is a NULL pointer. */
const char **array_texts(ArrayType *array, int *count);
