/* A file's text as lines of cells, and the choice of the separator between them. */
#pragma once

#include "core/files/findings.h"

/* A separator of ' ' stands for any run of spaces and tabs, and this one for a run of two or more. */
#define WIDE_GAP '\2'

typedef struct Line
{
	int number, count;
	const char **cells; /* without quotes and outer spaces */
	const char *source; /* where it starts in the file */
} Line;

typedef struct Sheet
{
	char separator;
	int count;
	Line *lines;
} Sheet;

/* Finds the separator if it is zero. */
Sheet split_sheet(const char *text, char separator, Findings *findings);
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
