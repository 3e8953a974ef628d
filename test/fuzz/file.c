#include "fuzz/fuzz.h"

#include "core/files/audit.h"
#include "core/files/encoding.h"
#include "core/files/reader.h"

void
run_target(const char *text)
{
	size_t length = strlen(text);
	FileOptions options = {.keeps_totals = length % 2, .dash = length % 3, .open_age = NAN, .to_age = NAN};
	Findings findings = new_findings();
	const Table *table = read_table(split_sheet(text, &options, &findings), &options, &findings);

	for (const Figure *figure = table->figures; figure < table->figures + table->figure_count; figure++)
	{
		TidyRow row = tidy_row(table, figure);

		insist(row.measure != NULL && row.line > 0 && !(fabs(row.value) > MAX_AMOUNT));
		insist(isnan(row.age) || (row.age >= 0 && row.age < row.end));
	}
	audit_table(table, &findings);
	refuse_other_formats(text, length);
	likely_encoding(text, length);
}
