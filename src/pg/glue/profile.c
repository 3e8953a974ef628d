#include "pg/glue/profile.h"

#include "utils/builtins.h"
#include "utils/json.h"
#include "utils/jsonb.h"

#include "pg/glue/signature.h"

static void
read_profile_value(const JsonbValue *value, const char **text, double *number)
{
	*number = NAN;
	if (value->type == jbvString)
		*text = pnstrdup(value->val.string.val, value->val.string.len);
	else if (value->type == jbvBool)
		*text = value->val.boolean ? "true" : "false";
	else if (value->type == jbvNumeric)
	{
		*text = DatumGetCString(DirectFunctionCall1(numeric_out, NumericGetDatum(value->val.numeric)));
		*number = DatumGetFloat8(DirectFunctionCall1(numeric_float8, NumericGetDatum(value->val.numeric)));
	}
	else if (value->type == jbvBinary)
		*text = JsonbToCString(NULL, value->val.binary.data, value->val.binary.len);
}

Profile
profile_arg(FunctionCallInfo fcinfo, const char *name)
{
	if (is_null_arg(fcinfo, name))
		return (Profile){0};

	Jsonb *object = DatumGetJsonbP(datum_arg(fcinfo, name));

	if (!JB_ROOT_IS_OBJECT(object))
		core_fail(FAULT_VALUE, "Write it as '{\"sex\": \"male\", \"age\": 60}', or use to_jsonb on a row.",
		          "a profile must be a JSON object");

	int count = (int) JB_ROOT_COUNT(object);
	Profile profile = {0, NEW(const char *, count), NEW(const char *, count), NEW(double, count)};
	JsonbIterator *iterator = JsonbIteratorInit(&object->root);
	JsonbValue value;

	for (JsonbIteratorToken token; (token = JsonbIteratorNext(&iterator, &value, true)) != WJB_DONE;)
	{
		core_check_cancel();
		if (token == WJB_KEY)
			profile.names[profile.count] = pnstrdup(value.val.string.val, value.val.string.len);
		if (token != WJB_VALUE)
			continue;
		read_profile_value(&value, &profile.texts[profile.count], &profile.numbers[profile.count]);
		profile.count++;
	}
	return profile;
}

Datum
profile_datum(const Terms *terms, const double *pattern)
{
	StringInfoData json;

	initStringInfo(&json);
	appendStringInfoChar(&json, '{');
	for (int v = 0; v < terms->variable_count; v++)
	{
		if (v > 0)
			appendStringInfoChar(&json, ',');
		escape_json(&json, terms->variables[v].name);
		appendStringInfoChar(&json, ':');
		if (terms->variables[v].is_factor)
			escape_json(&json, terms->variables[v].categories[(int) pattern[v]]);
		else
			appendStringInfo(&json, "%.15g", pattern[v]);
	}
	appendStringInfoChar(&json, '}');
	return DirectFunctionCall1(jsonb_in, CStringGetDatum(json.data));
}
