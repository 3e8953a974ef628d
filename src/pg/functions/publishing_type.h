/* The type cross_tabulation, and its aggregate. */
#pragma once

#include "pg/glue/call.h"

#include "utils/array.h"

#include "core/publishing/cross_table.h"

Tabulation tabulation_arg(FunctionCallInfo fcinfo);
/* As array_labels, for no more than a table can have. */
const char **category_texts(ArrayType *array, int *count);
