/* Reading a status in SQL. */
#include "pg/glue/arguments.h"
#include "pg/glue/rows.h"
#include "pg/glue/status_reader.h"
#include "pg/glue/status_writer.h"
#include "utils/builtins.h"
#include "pg/glue/signature.h"

static Status
status_arg(FunctionCallInfo fcinfo)
{
	return is_null_arg(fcinfo, "status") ? NULL : status_of_datum(datum_arg(fcinfo, "status"));
}

SQL_FUNCTION(status_severity)
{
	Status status = without_codes(status_arg(fcinfo), accept_arg(fcinfo));

	PG_RETURN_TEXT_P(cstring_to_text(severity_name(severity_of(status))));
}

/* In the order of the text, and each code once. */
static int
list_codes(Status status, Datum *codes)
{
	if (!status)
		return 0;

	int count = list_codes(status->earlier, codes);

	if (!find_code(status->earlier, status->code))
		codes[count++] = CStringGetTextDatum(status_entries[status->code].name);
	return count;
}

SQL_FUNCTION(status_codes)
{
	Datum codes[MOST_STATUS_CODES];
	int count = list_codes(status_arg(fcinfo), codes);

	PG_RETURN_ARRAYTYPE_P(construct_array(codes, count, TEXTOID, -1, false, TYPALIGN_INT));
}

SQL_FUNCTION(status_catalog)
{
	Rows rows = begin_rows(fcinfo);

	for (StatusName code = 0; code < STATUS_NAMES; code++)
	{
		if (status_entries[code].code != code)
			continue;
		put_text(&rows.row, status_entries[code].name);
		put_text(&rows.row, severity_name(status_entries[code].severity));
		put_text(&rows.row, code_meaning(code));
		put_text(&rows.row, code_cure(code));
		end_row(&rows, NULL);
	}
	return end_rows(&rows, NULL);
}
