#include "pg/glue/standard_type.h"

#include "catalog/pg_type.h"
#include "utils/builtins.h"
#include "utils/fmgroids.h"
#include "utils/lsyscache.h"
#include "utils/syscache.h"

#include "pg/glue/label_keys.h"
#include "pg/glue/record.h"
#include "pg/glue/signature.h"

static void
standard_fields(Record *record, Standard *standard)
{
	field_text(record, &standard->name);
	field_numbers(record, &standard->ages, &standard->count);
	field_numbers(record, &standard->weights, &standard->count);
	field_number(record, &standard->end);
}

Standard
standard_of(Datum value, Oid type)
{
	if (type == TEXTOID)
		return named_standard(option_text(value, "the standard's name"));

	Record record = read_record(value);
	Standard standard = {.count = ANY_SIZE};

	standard_fields(&record, &standard);
	if (!standard.name)
		standard.name = "custom";
	check_label_length(strlen(standard.name));
	check_standard(&standard);
	return standard;
}

/* A name, or an age_standard as it is written, which is how a driver may bind one. */
static Standard
written_standard(FunctionCallInfo fcinfo, char *text)
{
	if (text[strspn(text, " ")] != '(')
		return named_standard(option_text(CStringGetTextDatum(text), "the standard's name"));

	Oid type = own_type(fcinfo, "age_standard");

	return standard_of(OidInputFunctionCall(F_RECORD_IN, text, type, -1), type);
}

Standard
standard_arg(FunctionCallInfo fcinfo, const char *name)
{
	Datum value = datum_arg(fcinfo, name);
	Oid type = actual_type(fcinfo, name);

	if (type == own_type(fcinfo, "age_standard"))
		return standard_of(value, type);

	LabelType given = label_type(type, InvalidOid);

	if (given.length == -1)
		check_limit((double) unpacked_size(value), MAX_STORED_TEXT_BYTES, "bytes in a standard or an option");
	return written_standard(fcinfo, fixed_spelling(&given, value));
}

const Standard *
optional_standard_arg(FunctionCallInfo fcinfo)
{
	if (is_null_arg(fcinfo, "standard"))
		return NULL;

	Standard *standard = NEW(Standard, 1);

	*standard = standard_arg(fcinfo, "standard");
	return standard;
}

Datum
standard_result(FunctionCallInfo fcinfo, Standard standard)
{
	Record record = result_record(fcinfo);

	standard_fields(&record, &standard);
	return record_datum(&record);
}
