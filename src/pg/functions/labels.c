/* Ages, sexes, counts and periods as offices write them. */
#include "pg/glue/age_ranges.h"

#include "utils/builtins.h"

#include "core/labels/age_label.h"
#include "core/labels/figure.h"
#include "pg/glue/arguments.h"
#include "core/labels/period_dates.h"
#include "pg/glue/date_ranges.h"

SQL_FUNCTION(age_band)
{
	const char *label = as_utf8(text_arg(fcinfo, "label"));
	AgeLabel band = read_age_label(label ? label : "");

	if (band.reading == AGE_UNKNOWN)
		PG_RETURN_NULL();
	if (band.reading > AGE_UNKNOWN)
		refuse_age_label(label, band.reading, "",
		                 "Labels look like 7, 5-9, <1, 85+, Y30-34, Total or Unknown.");
	return age_range_datum(band.age, band.end);
}

SQL_FUNCTION(parse_sex)
{
	const char *name = sex_name(parse_sex(as_utf8(text_arg(fcinfo, "label"))));

	if (!name)
		PG_RETURN_NULL();
	PG_RETURN_TEXT_P(cstring_to_text(name));
}

SQL_FUNCTION(parse_count)
{
	const char *text = as_utf8(text_arg(fcinfo, "figure"));
	double count = parse_count(text ? text : "", decimal_mark_arg(fcinfo));

	if (isnan(count))
		PG_RETURN_NULL();
	PG_RETURN_FLOAT8(count);
}

SQL_FUNCTION(parse_period)
{
	const char *label = as_utf8(text_arg(fcinfo, "label"));
	DayRange days = parse_period(label ? label : "");

	if (isnan(days.from))
		PG_RETURN_NULL();
	return date_range_datum((DateADT) days.from, (DateADT) days.to);
}
