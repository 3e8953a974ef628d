#include "core/files/sections.h"

#include "core/files/captions.h"
#include "core/files/heading_lines.h"
#include "core/labels/age_label.h"

#define MOST_LABEL_COLUMNS 4
#define FEWEST_BANDS 3

static bool *
caption_flag(const Layout *layout, const Line *line)
{
	return &layout->is_caption[line - layout->sheet.lines];
}

static bool
has_caption_between(const Layout *layout, const Line *above, const Line *below)
{
	for (const Line *line = above + 1; line < below; line++)
		if (*caption_flag(layout, line))
			return true;
	return false;
}

static bool
has_labels_like(const Line *line, const Line *row)
{
	for (int i = 0; i < span_of(line); i++)
		if (!*line->cells[i] != !*cell_at(row, i))
			return false;
	return line->count >= span_of(row) && span_of(line) == first_of_last_figures(row);
}

/* `next` is the next row, or NULL below the last. */
static bool
is_empty_row(const Layout *layout, const SheetBlock *block, const Line *line, const Line *before,
             const Line *next)
{
	const Line *first = layout->rows[block->first_row];

	if (!*caption_flag(layout, line) || is_spaced(&layout->sheet) || is_setting(line) ||
	    !has_labels_like(line, before))
		return false;
	/* A caption does not share a label with the row above it, as a unit or a region is shared. */
	for (int i = 0; i < span_of(line) && span_of(line) > 1; i++)
		if (*line->cells[i] && strcmp(line->cells[i], before->cells[i]) == 0)
			return true;

	Caption caption = read_caption(&layout->sheet, line);
	int last = span_of(line) - 1;

	return next && !caption.sex && !caption.period &&
	       !has_caption_between(layout, block->headings[0], first) && span_of(line + 1) > 0 &&
	       strcmp(cell_at(next, last), cell_at(first, last)) != 0 &&
	       read_age_label(cell_at(next, last)).reading >= AGE_DATE &&
	       read_age_label(cell_at(before, last)).reading >= AGE_DATE;
}

void
adopt_empty_rows(Layout *layout)
{
	Line **rows = NEW(Line *, layout->sheet.count), *end_of_sheet = layout->sheet.lines + layout->sheet.count;
	int count = 0;

	for (SheetBlock *block = layout->blocks; block < layout->blocks + layout->block_count; block++)
	{
		int first = count, end = block->first_row + block->row_count;

		for (int r = block->first_row; r < end; r++)
		{
			Line *row = rows[count++] = layout->rows[r], *next = r + 1 < end ? layout->rows[r + 1] : NULL;

			core_check_cancel();
			for (Line *line = row + 1; line < end_of_sheet && is_empty_row(layout, block, line, row, next);
			     line++)
			{
				*caption_flag(layout, line) = false;
				rows[count++] = line;
			}
		}
		block->first_row = first;
		block->row_count = count - first;
	}
	layout->rows = rows;
	layout->row_count = count;
}

typedef struct Section
{
	int end, bands, other_labels;
} Section;

static Section
section_from(const Layout *layout, int first, int last, int position)
{
	Section section = {first};

	do
	{
		AgeLabel age = read_age_label(cell_at(layout->rows[section.end], position));

		section.bands += age.reading == AGE_BAND && !age.is_bare;
		section.other_labels += age.reading == AGE_UNREADABLE;
	} while (++section.end <= last &&
	         !has_caption_between(layout, layout->rows[section.end - 1], layout->rows[section.end]));
	return section;
}

/* Whether most rows have ages in this column, in sections of their own, and the others have other labels. */
static bool
has_mixed_sections(const Layout *layout, const SheetBlock *block, int position)
{
	int last = block->first_row + block->row_count - 1, bands = 0, other_labels = 0;
	Section section;

	for (int r = block->first_row; r <= last; r = section.end)
	{
		section = section_from(layout, r, last, position);
		if (section.bands > 0 && section.other_labels > 0)
			return false;
		bands += section.bands;
		other_labels += section.other_labels;
	}
	return bands >= FEWEST_BANDS && 2 * bands > block->row_count && other_labels > 0;
}

static int
column_of_mixed_sections(const Layout *layout, const SheetBlock *block)
{
	const Line *first = layout->rows[block->first_row],
	           *last = layout->rows[block->first_row + block->row_count - 1];
	bool has_sections = has_caption_between(layout, first, last);

	for (int i = 0; has_sections && i < first_of_last_figures(last) && i < MOST_LABEL_COLUMNS; i++)
		if (has_mixed_sections(layout, block, i))
			return i;
	return -1;
}

void
set_aside_other_sections(Layout *layout)
{
	Line **rows = NEW(Line *, layout->row_count);
	int count = 0;

	for (SheetBlock *block = layout->blocks; block < layout->blocks + layout->block_count; block++)
	{
		int position = column_of_mixed_sections(layout, block), first = count;
		int last = block->first_row + block->row_count - 1;
		const Line *above = block->headings[block->heading_count - 1];

		for (int r = block->first_row; r <= last;)
		{
			Section section = position < 0 ? (Section){last + 1, 1} : section_from(layout, r, last, position);

			/* Its captions go with it, so that they do not pass to the next section. */
			for (const Line *line = above + 1; section.bands == 0 && line < layout->rows[r]; line++)
				*caption_flag(layout, line) = false;
			for (; r < section.end; above = layout->rows[r++])
				if (section.bands > 0)
					rows[count++] = layout->rows[r];
		}
		block->first_row = first;
		block->row_count = count - first;
	}
	layout->rows = rows;
	layout->row_count = count;
}
