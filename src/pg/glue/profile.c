#include "pg/glue/profile.h"

#include "catalog/pg_type.h"
#include "utils/builtins.h"
#include "utils/json.h"
#include "utils/jsonb.h"

#include "core/base/arrays.h"

#include "pg/glue/json_options.h"
#include "pg/glue/signature.h"

Profile
profile_arg(FunctionCallInfo fcinfo, const char *name, const Regression *model)
{
	JsonbContainer *object =
	    object_arg(fcinfo, name, "Write it as '{\"sex\": \"male\", \"age\": 60}', or use to_jsonb on a row.");
	int count = model->count > 0 ? model->design.terms->variable_count : 0;
	Profile profile = {0, NEW(const char *, count), NEW(const char *, count), filled(count, NAN)};

	for (int v = 0; v < count; v++)
	{
		const char *column = model->design.terms->variables[v].name;
		const JsonbValue *value = json_member(object, column);

		if (!value)
			continue;
		profile.names[profile.count] = column;
		profile.texts[profile.count] = json_text(value);
		if (value->type == jbvNumeric)
			profile.numbers[profile.count] = number_of(NumericGetDatum(value->val.numeric), NUMERICOID);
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
