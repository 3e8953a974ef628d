#include "core/workbooks/worksheet.h"

#include "core/base/limits.h"
#include "core/labels/period_label.h"
#include "core/workbooks/stored_cells.h"

static const char *
text_of(const StoredCells *stored, const StoredCell *cell)
{
	return stored->stores[cell->kind].data + cell->offset;
}

/* Shared strings and merged cells can make a small workbook hold very much text. */
static void
put_cell(Line *line, int column, const char *text, FileTally *tally)
{
	core_check_cancel();
	line->cells[column] = text;
	tally->text_bytes += (double) strlen(text);
	check_file_limit(tally->text_bytes, MAX_FILE_BYTES, "bytes in a file when it is unpacked");
}

/* Each line that has any cell is as wide as the sheet. */
static void
add_empty_lines(Sheet *sheet, const StoredCells *stored, FileTally *tally)
{
	int width = 1;

	for (const StoredCell *cell = stored->cells; cell < stored->cells + stored->count; cell++)
	{
		sheet->count = cell->place.row >= sheet->count ? cell->place.row + 1 : sheet->count;
		width = cell->place.column >= width ? cell->place.column + 1 : width;
	}
	check_file_limit(width, MAX_FILE_COLUMNS, "cells in a line");
	check_file_limit(tally->lines += sheet->count, MAX_FILE_LINES, "lines in a file");
	sheet->lines = NEW(Line, sheet->count);
	for (const StoredCell *cell = stored->cells; cell < stored->cells + stored->count; cell++)
		sheet->lines[cell->place.row].count = width;

	double cell_count = 0;

	for (int i = 0; i < sheet->count; i++)
	{
		sheet->lines[i] = (Line){i + 1, sheet->lines[i].count > 0 ? width : 1};
		cell_count += sheet->lines[i].count;
	}
	check_file_limit(tally->cells += cell_count, MAX_FILE_CELLS, "cells in a file");

	const char **cells = NEW(const char *, cell_count);

	for (Line *line = sheet->lines; line < sheet->lines + sheet->count; cells += line++->count)
	{
		core_check_cancel();
		line->cells = cells;
		for (int i = 0; i < line->count; i++)
			cells[i] = "";
	}
}

static void
repeat_merged(Sheet *sheet, MergedRange range, const int *filled, bool repeats_across, FileTally *tally)
{
	const char *text =
	    range.first.row < sheet->count ? cell_at(&sheet->lines[range.first.row], range.first.column) : "";

	if (!*text || (is_figure_cell(text) && read_period_label(text).kind != PERIOD_YEAR))
		return;
	for (int row = range.first.row; row <= range.last.row && row < sheet->count; row++)
	{
		Line *line = &sheet->lines[row];
		/* A title or a note has its lines to itself, and stands once. */
		bool has_other_cells = filled[row] > (row == range.first.row);
		int last = repeats_across ? range.last.column : range.first.column;

		check_file_limit(++tally->cells, MAX_FILE_CELLS, "cells in a file");
		for (int i = range.first.column; has_other_cells && i <= last && i < line->count; i++)
			put_cell(line, i, text, tally);
	}
}

Sheet
read_worksheet(const Workbook *book, const Worksheet *worksheet, bool repeats_across, FileTally *tally,
               Findings *findings)
{
	StoredCells stored = read_stored_cells(book, worksheet, &tally->unpacked_bytes);
	const TextStore *numbers = &stored.stores[NUMBER_CELL];
	Sheet sheet = {.name = worksheet->name, .numbers = numbers->data, .numbers_length = numbers->length};

	add_empty_lines(&sheet, &stored, tally);

	int *filled = NEW(int, sheet.count);

	for (const StoredCell *cell = stored.cells; cell < stored.cells + stored.count; cell++)
	{
		put_cell(&sheet.lines[cell->place.row], cell->place.column, text_of(&stored, cell), tally);
		filled[cell->place.row]++;
	}
	for (int i = 0; i < stored.merged_count; i++)
		repeat_merged(&sheet, stored.merged[i], filled, repeats_across, tally);
	if (stored.bare_formulas > 0)
		warn_of(findings, "formulas", stored.first_bare_line,
		        core_format("%d formula(s) were saved without their values, and read as empty",
		                    stored.bare_formulas),
		        STATUS(formulas_without_values));
	return sheet;
}

int
rows_with_figures(const Workbook *book, const Worksheet *worksheet)
{
	Scratch *scratch = scratch_open();
	StoredCells top = read_stored_cells(book, worksheet, NULL);
	int rows = 0, last_counted = -1;

	for (const StoredCell *cell = top.cells + 1; cell < top.cells + top.count; cell++)
		if (cell->place.row == cell[-1].place.row && cell->place.row != last_counted &&
		    is_figure_cell(text_of(&top, cell)))
		{
			last_counted = cell->place.row;
			rows++;
		}
	scratch_close(scratch);
	return rows;
}
