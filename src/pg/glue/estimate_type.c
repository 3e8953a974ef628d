#include "pg/glue/estimate_type.h"

#include "pg/glue/signature.h"

Estimate
publishable(Estimate estimate)
{
	if (isfinite(estimate.value))
		return estimate;
	if (isinf(estimate.value) || severity_of(estimate.status) < SEVERITY_INVALID)
		return no_estimate(joined_statuses(STATUS(not_defined), estimate.status));
	return no_estimate(estimate.status);
}

static void
estimate_fields(Record *record, Estimate *estimate)
{
	field_number(record, &estimate->value);
	field_number(record, &estimate->lower);
	field_number(record, &estimate->upper);
	field_number(record, &estimate->se);
	field_status(record, &estimate->status);
	require_sound(record, !isinf(estimate->value) && !(estimate->se < 0),
	              "the value must be finite, and se not negative");
}

Estimate
estimate_at(FunctionCallInfo fcinfo, int index)
{
	Estimate estimate = no_estimate(STATUS(no_data));

	if (!PG_ARGISNULL(index))
	{
		Record record = read_record(PG_GETARG_DATUM(index));

		estimate_fields(&record, &estimate);
	}
	return estimate;
}

Estimate
estimate_arg(FunctionCallInfo fcinfo, const char *name)
{
	return estimate_at(fcinfo, arg_index(fcinfo, name));
}

Datum
estimate_datum(Record *record, Estimate estimate)
{
	estimate = publishable(estimate);
	estimate_fields(record, &estimate);
	return record_datum(record);
}

Datum
estimate_result(FunctionCallInfo fcinfo, Estimate estimate)
{
	Record record = result_record(fcinfo);

	return estimate_datum(&record, estimate);
}

void
put_estimate(Record *record, Estimate estimate)
{
	Record inner = open_field(record);

	estimate_fields(&inner, &estimate);
	close_field(record, &inner);
}
