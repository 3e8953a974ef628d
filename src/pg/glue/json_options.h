/* Options that are JSON objects. Only the members that are asked for are read, each within a label's limit.
 */
#pragma once

#include "pg/glue/signature.h"

#include "utils/jsonb.h"

/* NULL for a NULL. The hint shows how to write it, for a value that is no object. */
JsonbContainer *object_arg(FunctionCallInfo fcinfo, const char *name, const char *hint);
/* NULL if there is no such key. */
const JsonbValue *json_member(JsonbContainer *object, const char *key);
/* As the operator ->> gives it: NULL for JSON's null, and for no value. */
const char *json_text(const JsonbValue *value);
