#include "pg/glue/json_options.h"

#include "utils/builtins.h"

JsonbContainer *
object_arg(FunctionCallInfo fcinfo, const char *name, const char *hint)
{
	if (is_null_arg(fcinfo, name))
		return NULL;
	check_limit((double) unpacked_size(datum_arg(fcinfo, name)), MAX_JSON_BYTES, "bytes in a JSON value");

	Jsonb *object = DatumGetJsonbP(datum_arg(fcinfo, name));

	if (!JB_ROOT_IS_OBJECT(object))
		core_fail(FAULT_VALUE, hint, "%s must be a JSON object", name);
	return &object->root;
}

const JsonbValue *
json_member(JsonbContainer *object, const char *key)
{
	if (!object || !JsonContainerIsObject(object))
		return NULL;
	return getKeyJsonValueFromContainer(object, key, (int) strlen(key), NULL);
}

const char *
json_text(const JsonbValue *value)
{
	const char *text;

	if (!value || value->type == jbvNull)
		return NULL;
	if (value->type == jbvBool)
		return value->val.boolean ? "true" : "false";
	if (value->type == jbvString)
		text = pnstrdup(value->val.string.val, value->val.string.len);
	else if (value->type == jbvNumeric)
		text = DatumGetCString(DirectFunctionCall1(numeric_out, NumericGetDatum(value->val.numeric)));
	else
	{
		check_label_length(value->val.binary.len);
		text = JsonbToCString(NULL, value->val.binary.data, value->val.binary.len);
	}
	check_label_length(strlen(text));
	return text;
}
