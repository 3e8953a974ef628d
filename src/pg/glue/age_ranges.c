#include "pg/glue/age_ranges.h"

#include "catalog/pg_type.h"
#include "utils/fmgrprotos.h"
#include "utils/numeric.h"

#include "pg/glue/date_ranges.h"

static RangeBound
age_bound(double age, bool lower)
{
	RangeBound bound = {.infinite = isinf(age), .inclusive = lower, .lower = lower};

	if (!bound.infinite)
		bound.val = age == floor(age) ? NumericGetDatum(int64_to_numeric((int64) age))
		                              : DirectFunctionCall1(float8_numeric, Float8GetDatum(age));
	return bound;
}

Datum
age_range_datum(double age, double end)
{
	return range_datum(NUMRANGEOID, age_bound(age, true), age_bound(end, false));
}
