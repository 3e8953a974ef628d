#include "pg/glue/standard_type.h"

#include "catalog/pg_type.h"
#include "utils/builtins.h"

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
		return named_standard(TextDatumGetCString(value));

	Record record = read_record(value);
	Standard standard = {.count = ANY_SIZE};

	standard_fields(&record, &standard);
	if (!standard.name)
		standard.name = "custom";
	check_standard(&standard);
	return standard;
}

Standard
standard_arg(FunctionCallInfo fcinfo, const char *name)
{
	return standard_of(datum_arg(fcinfo, name), declared_type(fcinfo, name));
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
