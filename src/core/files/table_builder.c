#include "core/files/table_builder.h"

#include "core/base/checks.h"
#include "core/base/statuses.h"
#include "core/files/caption_labels.h"
#include "core/files/grouping.h"
#include "core/files/heading_lines.h"
#include "core/files/headings.h"
#include "core/files/label_cells.h"
#include "core/files/meanings.h"

typedef struct Builder
{
	Table *table;
	Findings *findings;
	int column_room;
	CaptionState captions;
} Builder;

static void
add_label_column(Table *table, const SheetBlock *block, const Column *columns, int position)
{
	const Column *column = &columns[position];
	const char *name = column->name;

	for (int i = 0; i < position; i++)
		if (columns[i].role < ROLE_FIGURE && strcmp(columns[i].name, column->name) == 0)
			name = core_format("%s %d", column->name, position + 1);

	Dimension *dimension = column->role ? &table->dimensions[column->role] : label_dimension(table, name);

	dimension->name = name;
	dimension->twin_of = column->twin_of;
	dimension->is_chosen = column->is_chosen;
	for (int r = block->first_row; r < block->first_row + block->row_count; r++)
	{
		const Line *line = table->layout.rows[r];

		core_check_cancel();
		set_row_category(table, dimension, r,
		                 category_with(dimension, cell_at(line, position), line->number));
	}
}

/* Numbers are labels if rows differ in nothing else, and a few of them come again and again. */
static void
find_numbered_labels(Table *table, const SheetBlock *block, Column *columns)
{
	int last_figure = block->width - 1,
	    distinct = count_distinct_rows(table, block->first_row, block->row_count);

	while (columns[last_figure].role != ROLE_FIGURE)
		last_figure--;
	for (int i = 0; i < last_figure && distinct < block->row_count && columns[i].role != ROLE_FIGURE; i++)
	{
		Column *next = &columns[i + 1];

		if (i + 1 == last_figure || !next->is_doubtful)
			continue;
		next->role = ROLE_LABEL;
		add_label_column(table, block, columns, i + 1);
		distinct = count_distinct_rows(table, block->first_row, block->row_count);
	}
}

static void
set_column_category(Builder *b, Dimension *dimension, const char *text, int line)
{
	if (!dimension->of_column)
		dimension->of_column = NEW(int, b->column_room);
	dimension->of_column[b->table->column_count] = category_with(dimension, text, line);
}

/* A column of flags belongs to the figures just left of it, or to all if there is no other such pair. */
static FigureColumn
figure_column(const Column *columns, int position)
{
	FigureColumn column = {.position = position};
	int pairs = 0;

	for (int i = 1; columns[i].name; i++)
		pairs += columns[i].role == ROLE_FLAG && columns[i - 1].role == ROLE_FIGURE;
	for (int i = 0; columns[i].name && column.flag_count < COUNT_OF(column.flag_positions); i++)
		if (columns[i].role == ROLE_FLAG && (pairs < 2 || i == position + 1))
			column.flag_positions[column.flag_count++] = i;
	return column;
}

static void
add_figures(Builder *b, const SheetBlock *block, const Column *columns)
{
	Table *table = b->table;
	int count, first_column = table->column_count, line = block->headings[0]->number;
	Heading *headings = read_headings(block, columns, &count);
	int repeated = rename_repeated_series(headings, count);

	if (repeated >= 0)
		warn_of(b->findings, "repeats", line,
		        core_format("the headings start again at column %d, whose measure is called %s",
		                    table->layout.sheet.first_column + headings[repeated].position + 1,
		                    quoted(headings[repeated].by_role[ROLE_FIGURE])),
		        STATUS(repeated_headings));
	for (const Heading *heading = headings; heading < headings + count; heading++)
	{
		core_check_cancel();
		for (ColumnRole role = ROLE_AGE; role <= ROLE_FIGURE; role++)
			if (heading->by_role[role])
				set_column_category(b, &table->dimensions[role], heading->by_role[role], line);
		for (int h = 0; h < block->heading_count; h++)
			if (heading->labels[h])
				set_column_category(b, label_dimension(table, heading_name(block, h, headings->position)),
				                    heading->labels[h], line);
		table->columns[table->column_count++] = figure_column(columns, heading->position);
	}
	for (int r = block->first_row; r < block->first_row + block->row_count; r++)
		for (int c = first_column; c < table->column_count; c++)
			table->figures[table->figure_count++] = (Figure){.row = r, .column = c, .open_age = NAN};
}

static void
describe_block(Builder *b, const SheetBlock *block, const Column *columns)
{
	Line *const *rows = b->table->layout.rows + block->first_row;
	int line = block->headings[0]->number;

	note_finding(b->findings, "table", line,
	             core_format("headings in %d line(s); %d row(s) from line %d to line %d",
	                         block->heading_count, block->row_count, rows[0]->number,
	                         rows[block->row_count - 1]->number));
	for (ColumnRole role = ROLE_LABEL; role < COLUMN_ROLES; role++)
	{
		NameList names = {0};

		for (const Column *column = columns; column->name; column++)
			if (column->role == role)
				name_list_add(&names, quoted(column->name));
		if (names.count > 0)
			note_finding(b->findings, core_format("%s columns", role_names[role]), line,
			             name_list_text(&names));
	}
}

static void
check_flags(const Table *table, const SheetBlock *block, int position)
{
	for (int r = block->first_row; r < block->first_row + block->row_count; r++)
		check_label_length(strlen(cell_at(table->layout.rows[r], position)));
}

static void
add_block(Builder *b, const SheetBlock *block, Column *columns)
{
	bool is_placed[COLUMN_ROLES] = {0};
	int count;

	fill_labels(&b->table->layout, block, columns);
	join_age_widths(&b->table->layout, block, columns);
	for (int i = 0; i < block->width; i++)
	{
		is_placed[columns[i].role] = true;
		if (columns[i].role < ROLE_FIGURE)
			add_label_column(b->table, block, columns, i);
		if (columns[i].role == ROLE_FLAG)
			check_flags(b->table, block, i);
	}

	const Heading *headings = read_headings(block, columns, &count);

	for (int i = 0; i < count; i++)
		for (ColumnRole role = ROLE_AGE; role < ROLE_FIGURE; role++)
			is_placed[role] |= headings[i].by_role[role] != NULL;
	add_captions(b->table, &b->captions, block, is_placed);
	find_numbered_labels(b->table, block, columns);
	add_figures(b, block, columns);
	describe_block(b, block, columns);
}

/* A line with a figure, and with the labels of the row below it, is a row itself. */
static bool
looks_like_row(const Line *heading, const Line *row)
{
	int labels = first_of_last_figures(row);
	bool shares_label = false;

	for (int i = 0; i < labels; i++)
		shares_label |= *row->cells[i] && strcmp(row->cells[i], cell_at(heading, i)) == 0;
	for (int i = labels; i < span_of(row); i++)
		if (!is_figure_cell(cell_at(heading, i)))
			return false;
	return shares_label && labels < span_of(row);
}

static void
check_headings(const Layout *layout, const SheetBlock *block)
{
	if (looks_like_row(block->headings[block->heading_count - 1], layout->rows[block->first_row]))
		refuse_file(block->headings[0]->number, "these figures have no headings above them",
		            "Add a line that names each column, or take the lines from read_cells.");
	for (int h = 0; h < block->heading_count; h++)
		for (int i = 0; i < block->headings[h]->count; i++)
			check_label_length(strlen(block->headings[h]->cells[i]));
}

Table *
build_table(Layout layout, const FileOptions *options, bool *used_meanings, Findings *findings)
{
	Builder b = {NEW(Table, 1), findings};
	Table *table = b.table;
	bool *named = NEW(bool, options->column_count);
	double cells = 0;

	for (SheetBlock *block = layout.blocks; block < layout.blocks + layout.block_count; block++)
	{
		unpack_labels(&layout, block);
		check_headings(&layout, block);
		replace_in_headings(block, options, used_meanings);
		lower_captions(&layout, block);
		b.column_room += block->width;
		cells += (double) block->width * block->row_count;
	}
	check_file_limit(cells, MAX_FILE_CELLS, "cells in a file");
	check_file_limit(b.column_room, 10 * MAX_FILE_COLUMNS, "columns in all tables of a file");
	*table = (Table){layout, .columns = NEW(FigureColumn, b.column_room), .figures = NEW(Figure, cells)};
	b.captions = survey_captions(&layout);
	for (ColumnRole role = ROLE_LABEL; role < FIRST_LABEL; role++)
		table->dimensions[table->dimension_count++] = new_dimension(role_names[role], role);
	for (const SheetBlock *block = layout.blocks; block < layout.blocks + layout.block_count; block++)
	{
		Column *columns = find_columns(&layout, block, options, named);

		replace_in_columns(&layout, block, columns, options, used_meanings);
		add_block(&b, block, columns);
	}
	refuse_unused_meanings(options, used_meanings);
	for (int i = 0; i < options->column_count; i++)
		if (!named[i])
			refuse_file(layout.blocks[0].headings[0]->number,
			            core_format("there is no column %s", quoted(options->column_names[i])),
			            "Name a column by its heading or its number, or several as in \"columns 5-9\".");
	return table;
}
