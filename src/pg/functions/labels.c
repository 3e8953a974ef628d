/* Age labels and counts as offices write them. */
#include "pg/glue/arguments.h"

#include "catalog/pg_type.h"
#include "mb/pg_wchar.h"
#include "utils/numeric.h"
#include "utils/rangetypes.h"

#include "core/text/labels.h"

static const char *
as_utf8(const char *text)
{
	return pg_server_to_any(text, (int) strlen(text), PG_UTF8);
}

static RangeBound
age_bound(double age, bool lower)
{
	return (RangeBound){.val = isinf(age) ? 0 : NumericGetDatum(int64_to_numeric((int64) age)),
	                    .infinite = isinf(age),
	                    .inclusive = lower,
	                    .lower = lower};
}

SQL_FUNCTION(age_band)
{
	const char *label = text_arg(fcinfo, 0, "an age label");
	double age, end;
	Reading reading = label ? read_age_label(as_utf8(label), &age, &end) : READ_MISSING;

	if (reading == READ_MISSING)
		PG_RETURN_NULL();
	if (reading == READ_DATE)
		core_fail(FAULT_SYNTAX,
		          "A spreadsheet turns labels such as 5-9 into dates. Import the original file, or format "
		          "the column as text.",
		          "the age label \"%s\" has been turned into a date", label);
	if (reading != READ_VALUE)
		core_fail(FAULT_SYNTAX, "Labels look like 7, 5-9, <1, 85+, Y30-34, Total or Unknown.",
		          "cannot read the age label \"%s\"", label);

	RangeBound lower = age_bound(age, true), upper = age_bound(end, false);
	TypeCacheEntry *type = lookup_type_cache(NUMRANGEOID, TYPECACHE_RANGE_INFO);

#if PG_VERSION_NUM >= 160000
	PG_RETURN_RANGE_P(make_range(type, &lower, &upper, false, NULL));
#else
	PG_RETURN_RANGE_P(make_range(type, &lower, &upper, false));
#endif
}

SQL_FUNCTION(parse_count)
{
	static const char *const marks[] = {".", ","};
	const char *text = text_arg(fcinfo, 0, "a count"), *mark = text_arg(fcinfo, 1, "decimal_mark");
	const char *known_mark = mark ? marks[CHOOSE("decimal mark", mark, marks)] : "";
	double count;
	Reading reading = text ? read_count(as_utf8(text), known_mark[0], &count) : READ_MISSING;

	if (reading == READ_MISSING)
		PG_RETURN_NULL();
	if (reading == READ_AMBIGUOUS)
		core_fail(FAULT_SYNTAX,
		          strchr(text, '.')
		              ? "Say which mark is the decimal one: decimal_mark => '.' or ','."
		              : "A dash means none in some tables and withheld in others; replace it with 0 or NULL.",
		          "the count \"%s\" is ambiguous", text);
	if (reading != READ_VALUE)
		core_fail(FAULT_SYNTAX,
		          "Counts look like 1234, 1,234, 1 234, 12.5, 123 p or Suppressed; check decimal_mark too.",
		          "cannot read the count \"%s\"", text);
	PG_RETURN_FLOAT8(count);
}
