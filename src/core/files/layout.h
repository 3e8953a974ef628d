/* Which lines are rows of figures, and which are the headings above them. All others are captions or notes.
 */
#pragma once

#include "core/files/sheet.h"

#define MOST_HEADING_ROWS 8

/* Rows under one set of headings, which may be repeated between them. */
typedef struct SheetBlock
{
	int width;
	int heading_count;
	Line *headings[MOST_HEADING_ROWS]; /* from the top */
	int first_row, row_count;
} SheetBlock;

typedef struct Layout
{
	Sheet sheet;
	bool *is_caption; /* by line: it has text, and is neither row nor heading */
	bool *is_heading; /* by line; headings may be repeated between the rows of a block */
	int row_count, block_count;
	Line **rows;
	SheetBlock *blocks;
} Layout;

Layout find_layout(Sheet sheet);
/* Whether the line names a setting and its value, as "Sex:", "Male" does. */
bool is_setting(const Line *line);
