#include "core/files/layout.h"

#include "core/base/limits.h"
#include "core/files/heading_lines.h"

/* How far above its first row a heading may stand. */
#define FARTHEST_HEADING 30

typedef struct Search
{
	Layout layout;
	int usual_span;
	int after_last_row; /* the first line that may be a heading or caption of the next row */
	const Line *stray;  /* since then, the first line with a figure that is no row */
	int block_room;
} Search;

bool
is_setting(const Line *line)
{
	const char *name = line->cells[0];

	return line->count >= 2 && strlen(name) > 1 && name[strlen(name) - 1] == ':' && span_of(line) <= 2;
}

static int
last_figure(const Line *line)
{
	int position = line->count - 1;

	while (position > 0 && !is_figure_cell(line->cells[position]))
		position--;
	return position;
}

/* That of the lines which hold the most figures. */
static int
usual_span(const Sheet *sheet)
{
	int *figures = NEW(int, MAX_FILE_COLUMNS + 1), usual = 0;

	for (const Line *line = sheet->lines; line < sheet->lines + sheet->count; line++)
	{
		int span = span_of(line);

		core_check_cancel();
		/* A sample of the cells serves as well, and the last are the likeliest figures. */
		for (int i = span - 1; i > 0 && i >= span - 8; i--)
			figures[span] += is_figure_cell(line->cells[i]);
		usual = figures[span] > figures[usual] ? span : usual;
	}
	return usual;
}

static SheetBlock *
current_block(const Search *search)
{
	return search->layout.block_count > 0 ? &search->layout.blocks[search->layout.block_count - 1] : NULL;
}

/* The nearest line above a row that reaches as far as its figures, or -1. */
static int
covering_line(const Search *search, int row)
{
	const Sheet *sheet = &search->layout.sheet;
	const Line *line = &sheet->lines[row];

	for (int i = row - 1; i >= search->after_last_row && i >= row - FARTHEST_HEADING; i--)
	{
		const Line *above = &sheet->lines[i];
		bool is_prose = (is_spaced(sheet) || current_block(search)) && span_of(above) > line->count;

		if (span_of(above) > last_figure(line) && !is_setting(above) && !is_prose && above != search->stray &&
		    (is_figure_cell(above->cells[last_figure(line)]) || !has_age_like(above, line)))
			return i;
	}
	return -1;
}

static _Noreturn void
refuse_ragged(const Line *line, int width)
{
	refuse_file(line->number, core_format("it has %d cell(s), where the table has %d", line->count, width),
	            "Mend the line, or take it out. Put quotes around a cell that holds the separator.");
}

/* A line that lost its separator, or lines that a stray quote has joined, must not pass as a note. */
static void
refuse_hidden_rows(const Search *search, const Line *line, bool is_row)
{
	/* A workbook has no separators or quotes to lose. */
	const SheetBlock *block = search->layout.sheet.separator ? current_block(search) : NULL;

	for (int i = 0; block && i < line->count; i++)
	{
		const char *cell = line->cells[i];

		if (strchr(cell, '\n') && could_be_row(cell, block->width - i) && could_be_row(cell, 3))
			refuse_file(line->number, "a quote runs on over rows of the table", "Close it, or take it out.");
	}
	if (block && !is_row && span_of(line) == 1 &&
	    line - 1 == search->layout.rows[search->layout.row_count - 1] &&
	    could_be_row(line->cells[0], block->width))
		refuse_ragged(line, block->width);
}

static void
add_row(Search *search, int index)
{
	Layout *layout = &search->layout;
	SheetBlock *block = current_block(search);
	Line *line = &layout->sheet.lines[index];
	const Line *first = block->row_count > 0 ? layout->rows[block->first_row] : line;

	/* A shorter line is whole if it lacks only cells that are empty in the first row too. */
	if (span_of(line) > block->width || line->count < span_of(first) ||
	    (block->row_count == 0 && line->count < block->width && is_spaced(&layout->sheet)))
		refuse_ragged(line, block->width);
	refuse_hidden_rows(search, line, true);
	layout->rows[layout->row_count++] = line;
	layout->is_caption[index] = false;
	block->row_count++;
	search->after_last_row = index + 1;
	search->stray = NULL;
}

static bool
has_same_headings(const SheetBlock *a, const SheetBlock *b)
{
	bool same = a->heading_count == b->heading_count;

	for (int h = 0; same && h < a->heading_count; h++)
		same = is_same_line(a->headings[h], b->headings[h]);
	return same;
}

static void
start_block(Search *search, int heading, int row)
{
	Layout *layout = &search->layout;
	Line *lines = layout->sheet.lines;
	SheetBlock block = {.first_row = layout->row_count};
	int top = heading, bottom = heading;

	for (int i = heading - 1; i >= search->after_last_row && bottom - i + 1 < MOST_HEADING_ROWS; i--)
		if (stands_over(&layout->sheet, &lines[i], &lines[heading], &lines[row]))
			top = i;
		else if (span_of(&lines[i]) > 0 || tells_columns_apart(&lines[heading], &lines[row]))
			break;
	if (bottom + 1 < row && stands_under(&lines[bottom + 1], &lines[row]))
		bottom++;
	for (int i = top; i <= bottom; i++)
	{
		block.headings[block.heading_count++] = &lines[i];
		block.width = span_of(&lines[i]) > block.width ? span_of(&lines[i]) : block.width;
		layout->is_caption[i] = false;
		layout->is_heading[i] = true;
	}
	/* A last column of flags may have no heading. */
	if (lines[heading].count == lines[row].count)
		block.width = lines[row].count;
	if (layout->block_count > 0 && has_same_headings(current_block(search), &block))
		return;
	check_file_limit(layout->block_count + 1, MAX_FILE_BLOCKS, "tables with different headings in a file");
	if (layout->block_count == search->block_room)
		layout->blocks = core_resize(layout->blocks, search->block_room *= 2, sizeof(SheetBlock));
	layout->blocks[layout->block_count++] = block;
}

/* A row may have no figure that shows it to be one, but then it has an age like its neighbour. */
static bool
continues_ages(const Search *search, const Line *line)
{
	const Layout *layout = &search->layout;
	const Line *before = layout->row_count > 0 ? layout->rows[layout->row_count - 1] : NULL;

	return before && line - before <= 2 && has_age_like(line, before) &&
	       (!is_spaced(&layout->sheet) || line->count <= current_block(search)->width);
}

static void
add_first_rows(Search *search, int heading, int row)
{
	const Line *lines = search->layout.sheet.lines;

	for (int i = heading + 1; i < row; i++)
		if (search->layout.is_caption[i] && has_age_like(&lines[i], &lines[row]))
			add_row(search, i);
}

static void
place_line_with_figures(Search *search, int index, int heading)
{
	const Line *line = &search->layout.sheet.lines[index];
	const SheetBlock *block = current_block(search);
	bool is_wide = 2 * span_of(line) > search->usual_span;
	/* A note may hold a number, but it neither fills the table's width nor follows a row at once. */
	bool is_next = block && index == search->after_last_row;
	bool fits = block && (is_spaced(&search->layout.sheet) && !is_next
	                          ? line->count == block->width
	                          : is_wide || line->count == search->layout.rows[block->first_row]->count);

	if (heading >= 0 && is_wide)
	{
		start_block(search, heading, index);
		add_first_rows(search, heading, index);
	}
	else if (fits && search->stray)
		refuse_ragged(search->stray, block->width);
	else if (!fits && !continues_ages(search, line))
	{
		search->stray = search->stray ? search->stray : line;
		return;
	}
	add_row(search, index);
}

static void
place_line(Search *search, int index)
{
	const Line *line = &search->layout.sheet.lines[index];
	const SheetBlock *block = current_block(search);

	search->layout.is_caption[index] = span_of(line) > 0;
	if (last_figure(line) > 0 && !is_setting(line))
	{
		int heading = covering_line(search, index);
		bool repeats = false;

		for (int h = 0; block && h < block->heading_count; h++)
			repeats |= is_same_line(line, block->headings[h]);
		search->layout.is_heading[index] = repeats;
		if (!repeats &&
		    !heads_with_numbers(line, block || heading >= 0, block && index == search->after_last_row))
			place_line_with_figures(search, index, heading);
	}
	else if (continues_ages(search, line))
		add_row(search, index);
	else
		refuse_hidden_rows(search, line, false);
}

/* Spreadsheets often have a margin of empty columns. One label and one figure must be left. */
static void
drop_margin(Sheet *sheet)
{
	int margin = MAX_FILE_COLUMNS, widest = 0;

	for (const Line *line = sheet->lines; line < sheet->lines + sheet->count && margin > 0; line++)
	{
		int span = span_of(line), first = 0;

		while (first < span && !*line->cells[first])
			first++;
		margin = first < margin && span > 0 ? first : margin;
		widest = span > widest ? span : widest;
	}
	sheet->first_column = widest - margin >= 2 ? margin : 0;
	for (Line *line = sheet->lines; line < sheet->lines + sheet->count && sheet->first_column > 0; line++)
		if (line->count > margin)
			*line = (Line){line->number, line->count - margin, line->cells + margin};
}

Layout
find_layout(Sheet sheet)
{
	drop_margin(&sheet);

	Search search = {{sheet, NEW(bool, sheet.count), NEW(bool, sheet.count), 0, 0, NEW(Line *, sheet.count),
	                  NEW(SheetBlock, 1)},
	                 usual_span(&sheet),
	                 .block_room = 1};

	for (int i = 0; i < sheet.count; i++)
	{
		core_check_cancel();
		place_line(&search, i);
	}
	if (search.layout.block_count == 0 && search.stray)
		refuse_file(search.stray->number, "these figures have no headings above them",
		            "Add a line that names each column, or give the right separator.");
	if (search.layout.block_count == 0)
		refuse_file(0, "the file has no rows of figures", "Check the download, or give the right separator.");
	return search.layout;
}
