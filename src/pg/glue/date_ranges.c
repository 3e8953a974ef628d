#include "pg/glue/date_ranges.h"

#include "catalog/pg_type.h"
#include "utils/rangetypes.h"

bool
read_date_range(Datum range, DateADT *from, DateADT *to)
{
	RangeBound lower, upper;
	bool is_empty;

	range_deserialize(lookup_type_cache(DATERANGEOID, TYPECACHE_RANGE_INFO), DatumGetRangeTypeP(range),
	                  &lower, &upper, &is_empty);
	*from = lower.infinite ? DATEVAL_NOBEGIN : DatumGetDateADT(lower.val);
	*to = upper.infinite ? DATEVAL_NOEND : DatumGetDateADT(upper.val);
	return !is_empty;
}
