#include "core/files/meanings.h"

#include "core/labels/figure.h"

static bool
is_number(const char *text)
{
	WrittenFigure figure;

	read_figure(text, &figure);
	return figure.kind == FIGURE_NUMBER;
}

static bool
replace_cell(Line *line, int position, const Meaning *meaning)
{
	const char *cell = cell_at(line, position);

	if (position >= line->count || cell[0] != meaning->label[0] || strcmp(cell, meaning->label) != 0)
		return false;
	line->cells[position] = meaning->text;
	return true;
}

static bool
replace_in_line(Line *line, const Meaning *meaning)
{
	bool found = false;

	core_check_cancel();
	for (int i = 0; i < line->count; i++)
		found |= replace_cell(line, i, meaning);
	return found;
}

void
replace_words(const Sheet *sheet, const FileOptions *options, bool *used)
{
	for (int m = 0; m < options->meaning_count; m++)
	{
		const Meaning *meaning = &options->meanings[m];

		if (meaning->column || is_number(meaning->label))
			continue;
		for (Line *line = sheet->lines; line < sheet->lines + sheet->count; line++)
			used[m] |= replace_in_line(line, meaning);
	}
}

void
replace_in_headings(const SheetBlock *block, const FileOptions *options, bool *used)
{
	for (int m = 0; m < options->meaning_count; m++)
	{
		const Meaning *meaning = &options->meanings[m];

		for (int h = 0; h < block->heading_count && !meaning->column && is_number(meaning->label); h++)
			used[m] |= replace_in_line(block->headings[h], meaning);
	}
}

static bool
replace_in_column(const Layout *layout, const SheetBlock *block, int position, const Meaning *meaning)
{
	bool found = false;

	core_check_cancel();
	for (int r = block->first_row; r < block->first_row + block->row_count; r++)
		found |= replace_cell(layout->rows[r], position, meaning);
	return found;
}

void
replace_in_columns(const Layout *layout, const SheetBlock *block, const Column *columns,
                   const FileOptions *options, bool *used)
{
	for (int m = 0; m < options->meaning_count; m++)
	{
		const Meaning *meaning = &options->meanings[m];
		const Column *first = NULL;

		for (int i = 0; i < block->width && (meaning->column || is_number(meaning->label)); i++)
		{
			bool is_meant = meaning->column ? names_column(meaning->column, &layout->sheet, columns, i)
			                                : columns[i].role < ROLE_FIGURE;

			if (!is_meant || !replace_in_column(layout, block, i, meaning))
				continue;
			if (first && !meaning->column)
				refuse_file(block->headings[0]->number,
				            core_format("the label %s stands in both %s and %s", quoted(meaning->label),
				                        quoted(first->name), quoted(columns[i].name)),
				            "Name its column, as in meanings => '{\"age\": {\"999\": \"total\"}}'.");
			first = &columns[i];
			used[m] = true;
		}
	}
}

void
refuse_unused_meanings(const FileOptions *options, const bool *used)
{
	for (int m = 0; m < options->meaning_count; m++)
		if (!used[m])
			refuse_file(0, core_format("there is no label %s", quoted(options->meanings[m].label)),
			            "Write it in meanings exactly as read_cells shows it.");
}
