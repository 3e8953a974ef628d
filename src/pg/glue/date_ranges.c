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

Datum
range_datum(Oid type, RangeBound lower, RangeBound upper)
{
	TypeCacheEntry *entry = lookup_type_cache(type, TYPECACHE_RANGE_INFO);

#if PG_VERSION_NUM >= 160000
	return RangeTypePGetDatum(make_range(entry, &lower, &upper, false, NULL));
#else
	return RangeTypePGetDatum(make_range(entry, &lower, &upper, false));
#endif
}

Datum
date_range_datum(DateADT from, DateADT to)
{
	return range_datum(DATERANGEOID, (RangeBound){DateADTGetDatum(from), .inclusive = true, .lower = true},
	                   (RangeBound){DateADTGetDatum(to)});
}
