#include "pg/glue/age_ranges.h"

#include "catalog/pg_type.h"
#include "utils/fmgrprotos.h"
#include "utils/numeric.h"
#include "utils/rangetypes.h"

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
	RangeBound lower = age_bound(age, true), upper = age_bound(end, false);
	TypeCacheEntry *type = lookup_type_cache(NUMRANGEOID, TYPECACHE_RANGE_INFO);

#if PG_VERSION_NUM >= 160000
	return RangeTypePGetDatum(make_range(type, &lower, &upper, false, NULL));
#else
	return RangeTypePGetDatum(make_range(type, &lower, &upper, false));
#endif
}
