#include "core/files/label_cells.h"

#include "core/base/checks.h"
#include "core/base/limits.h"
#include "core/files/heading_lines.h"
#include "core/files/heading_words.h"
#include "core/labels/figure.h"

static int
commas_in(const char *text)
{
	int count = 0;

	for (; *text; text++)
		count += *text == ',';
	return count;
}

/* What follows a backslash in a heading names the columns to its right. */
static void
unpack_line(Line *line, int added, const char *ends)
{
	const char **cells = NEW(const char *, line->count + added);
	char *packed = core_format("%s", line->cells[0]);

	for (int i = 0; i <= added; i++)
	{
		packed += strspn(packed, " ");

		size_t length = strcspn(packed, ends);
		bool is_last = packed[length] != ',';

		cells[i] = packed;
		packed[length] = '\0';
		packed += length + !is_last;
	}
	memcpy(cells + added + 1, line->cells + 1, (line->count - 1) * sizeof(char *));
	line->cells = cells;
	line->count += added;
}

void
unpack_labels(Layout *layout, SheetBlock *block)
{
	Line **rows = layout->rows + block->first_row;
	int added = commas_in(block->headings[block->heading_count - 1]->cells[0]);

	for (int r = 0; r < block->row_count && added > 0; r++)
		if (commas_in(rows[r]->cells[0]) != added || strstr(rows[r]->cells[0], ", "))
			added = 0;
	if (added == 0 || added > MAX_FILE_LABELS)
		return;
	for (int h = 0; h < block->heading_count; h++)
		unpack_line(block->headings[h], added, ",\\");
	for (int r = 0; r < block->row_count; r++)
	{
		core_check_cancel();
		unpack_line(rows[r], added, ",");
	}
	block->width += added;
}

void
lower_captions(Layout *layout, const SheetBlock *block)
{
	const Line *after = block->headings[block->heading_count - 1];

	for (int r = block->first_row; r < block->first_row + block->row_count; after = layout->rows[r++])
	{
		Line *row = layout->rows[r];

		for (const Line *line = row - 1; line > after; line--)
		{
			bool *is_caption = &layout->is_caption[line - layout->sheet.lines];
			int span = span_of(line);
			bool has_room = *is_caption && span < row->count;

			for (int i = 0; has_room && i < span; i++)
				has_room = !*row->cells[i];
			for (int i = 0; has_room && i < span; i++)
				row->cells[i] = line->cells[i];
			*is_caption &= !has_room;
		}
	}
}

static bool
is_written_once(Line *const *rows, int count, int position)
{
	int written = 0, continued = 0;

	for (int r = 0; r < count; r++)
	{
		const char *cell = cell_at(rows[r], position),
		           *next = r + 1 < count ? cell_at(rows[r + 1], position) : "";

		if (*cell ? strcmp(cell, next) == 0 : r == 0)
			return false;
		written += *cell != '\0';
		continued += *cell && !*next && r + 1 < count;
	}
	return 2 * continued >= written;
}

static bool
is_total_row(const Line *row, const Column *columns)
{
	for (int i = 0; i < row->count && columns[i].name; i++)
	{
		Words words;

		if (columns[i].role == ROLE_FIGURE || !*row->cells[i])
			continue;
		split_words(row->cells[i], &words);
		if (is_total_label(&words, AGE_WORDS "|" SEX_WORDS))
			return true;
	}
	return false;
}

static bool
is_empty_only_in_totals(Line *const *rows, int count, int position, const Column *columns)
{
	int empty = 0;

	for (int r = 0; r < count; r++)
	{
		core_check_cancel();
		if (!*cell_at(rows[r], position) && (2 * ++empty > count || !is_total_row(rows[r], columns)))
			return false;
	}
	return true;
}

void
fill_labels(const Layout *layout, const SheetBlock *block, const Column *columns)
{
	Line *const *rows = layout->rows + block->first_row;
	int last_label = block->width - 1;

	while (last_label > 0 && columns[last_label].role >= ROLE_FIGURE)
		last_label--;
	for (int i = 0; i <= last_label; i++)
	{
		if (columns[i].role >= ROLE_FIGURE)
			continue;

		bool repeats = i < last_label && is_written_once(rows, block->row_count, i);

		if (!repeats && !is_empty_only_in_totals(rows, block->row_count, i, columns))
			continue;
		for (int r = 0; r < block->row_count; r++)
			if (i < rows[r]->count && !*rows[r]->cells[i])
				rows[r]->cells[i] = repeats ? cell_at(rows[r - 1], i) : "Total";
	}
}

void
join_age_widths(const Layout *layout, const SheetBlock *block, Column *columns)
{
	int ages = column_with(columns, ROLE_AGE);
	Column *widths = &columns[ages + 1];
	Words words;

	if (ages < 0 || !widths->name || widths->is_chosen)
		return;
	split_words(widths->name, &words);
	if (!is_phrase_in(&words, AGE_WORDS, WIDTH_WORDS))
		return;
	widths->role = ROLE_IGNORE;
	for (int r = block->first_row; r < block->first_row + block->row_count; r++)
	{
		Line *row = layout->rows[r];
		const char *written_width = cell_at(row, ages + 1);
		WrittenFigure age, width;

		core_check_cancel();
		read_figure(cell_at(row, ages), &age);
		read_figure(written_width, &width);
		if (age.kind == FIGURE_NUMBER && width.with_point > 0)
			row->cells[ages] =
			    core_format("%g to under %g", age.with_point, age.with_point + width.with_point);
		else if (age.kind == FIGURE_NUMBER && (*written_width == '+' || is_same_word(written_width, "inf")))
			row->cells[ages] = core_format("%g+", age.with_point);
	}
}
