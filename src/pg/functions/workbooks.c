/* The cells of a file, as text. */
#include "pg/glue/file_text.h"

#include "catalog/pg_type.h"
#include "utils/array.h"
#include "utils/builtins.h"

#include "core/base/limits.h"
#include "core/files/heading_lines.h"
#include "pg/glue/rows.h"

static Datum
cells_datum(const Line *line)
{
	Datum *cells = NEW(Datum, line->count);

	for (int i = 0; i < line->count; i++)
		cells[i] = CStringGetTextDatum(core_shown_text(line->cells[i]));
	return PointerGetDatum(construct_array(cells, line->count, TEXTOID, -1, false, TYPALIGN_INT));
}

static void
emit_lines(Rows *rows, const Sheet *sheet)
{
	for (const Line *line = sheet->lines; line < sheet->lines + sheet->count; line++)
	{
		if (span_of(line) == 0)
			continue;

		Scratch *scratch = scratch_open();

		put_text(&rows->row, sheet->name ? core_shown_text(sheet->name) : NULL);
		put_integer(&rows->row, line->number, false);
		put_datum(&rows->row, cells_datum(line), false);
		end_row(rows, NULL);
		scratch_close(scratch);
	}
}

SQL_FUNCTION(read_cells)
{
	Rows rows = begin_rows(fcinfo);
	Findings findings = new_findings();
	FileOptions options = {.wants_cells = true};
	SheetList found = sheets_arg(fcinfo, &options, &findings);

	raise_warnings(fcinfo, &findings);
	for (int i = 0; i < found.count; i++)
		emit_lines(&rows, &found.sheets[i]);
	return end_rows(&rows, NULL);
}
