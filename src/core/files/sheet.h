/* A file's text as lines of cells, and the choice of the separator between them. */
#pragma once

#include "core/files/file_options.h"
#include "core/files/findings.h"

/* A separator of ' ' stands for any run of spaces and tabs, and this one for a run of two or more. */
#define WIDE_GAP '\2'

typedef struct Line
{
	int number, count;
	const char **cells; /* without quotes and outer spaces */
} Line;

typedef struct Sheet
{
	char separator; /* zero in a workbook */
	int count;
	Line *lines;
	const char *name; /* in its workbook or archive, or NULL */
	int first_column; /* the number of empty columns that were taken off its left */
	/* The cells that a workbook stores as numbers lie in these bytes. Their decimal mark is a point. */
	const char *numbers;
	size_t numbers_length;
} Sheet;

/* Finds the separator if the options give none. */
Sheet split_sheet(const char *text, const FileOptions *options, Findings *findings);
/* Ends the cell at `end`, and takes off outer spaces and the apostrophes with which spreadsheets mark text.
 */
const char *trimmed_cell(char *cell, char *end);
/* How many lines of one length have figures in them, with this separator or else with the best. */
int lines_with_figures(const char *text, char separator);
/* Whether some separator makes the text, or a line of it, a row with a figure and at least this many cells.
 */
bool could_be_row(const char *text, int cells);
/* Whether the cell is a number, or a mark that stands for one. */
bool is_figure_cell(const char *cell);
/* A line's filled cells as one text. */
const char *line_text(const Sheet *sheet, const Line *line);

static inline const char *
cell_at(const Line *line, int position)
{
	return position < line->count ? line->cells[position] : "";
}

static inline bool
is_spaced(const Sheet *sheet)
{
	return sheet->separator == ' ' || sheet->separator == WIDE_GAP;
}

static inline bool
is_stored_number(const Sheet *sheet, const char *cell)
{
	return (uintptr_t) cell - (uintptr_t) sheet->numbers < sheet->numbers_length;
}
