#include "core/files/caption_labels.h"

#include "core/files/captions.h"
#include "core/labels/vocabulary.h"

/* More named captions than these are a form's many settings, not ways to tell blocks apart. */
#define MOST_CAPTION_LABELS 12

CaptionState
survey_captions(const Layout *layout)
{
	CaptionState state = {layout->sheet.lines};

	for (const Line *line = layout->sheet.lines; line < layout->rows[layout->row_count - 1]; line++)
	{
		if (!layout->is_caption[line - layout->sheet.lines])
			continue;

		Scratch *scratch = scratch_open();
		Caption caption = read_caption(&layout->sheet, line);

		state.has_inner_captions |= line > layout->rows[0];
		state.names_band |= caption.age && read_age_label(caption.age).reading == AGE_BAND;
		state.names_sex |= caption.sex && read_sex_label(caption.sex) != SEX_BOTH;
		state.names_period |= caption.period != NULL;
		state.names_other_sections |= line > layout->rows[0] && !caption.sex && !caption.both_sexes;
		scratch_close(scratch);
	}
	return state;
}

static void
take(Table *table, CaptionState *state, int dimension, const char *text, const Line *line)
{
	state->categories[dimension] = category_with(&table->dimensions[dimension], text, line->number);
	table->dimensions[dimension].is_from_captions = true;
}

static void
take_label(Table *table, CaptionState *state, const Caption *caption, const Line *line)
{
	int known = table->dimension_count, d = (int) (label_dimension(table, caption->name) - table->dimensions);

	if (d == known && ++state->label_count > MOST_CAPTION_LABELS)
		table->dimension_count--;
	else if ((d == known || table->dimensions[d].is_from_captions) &&
	         strlen(caption->text) <= MAX_LABEL_BYTES)
		take(table, state, d, caption->text, line);
}

/* "Total" alone may be that of the regions within a sex. */
static bool
is_of_both_sexes(const CaptionState *state, const Caption *caption)
{
	Words words;

	if (!caption->both_sexes || !state->names_sex)
		return false;
	split_words(caption->both_sexes, &words);
	return !state->names_other_sections || !is_total_label(&words, "");
}

static void
take_caption(Table *table, CaptionState *state, Caption caption, const Line *line, const bool *is_placed)
{
	if (is_of_both_sexes(state, &caption) && !is_placed[ROLE_SEX])
		caption = (Caption){.sex = caption.both_sexes};
	if (caption.age && state->names_band && !is_placed[ROLE_AGE])
		take(table, state, ROLE_AGE, caption.age, line);
	if (caption.sex && state->names_sex && !is_placed[ROLE_SEX])
		take(table, state, ROLE_SEX, caption.sex, line);
	if (caption.period && !is_placed[ROLE_PERIOD])
		take(table, state, ROLE_PERIOD, caption.period, line);
	if (caption.text && state->has_inner_captions)
		take_label(table, state, &caption, line);
}

/* A year within a sentence is the period only if no other caption above the same row has another. */
static void
take_captions_above(Table *table, CaptionState *state, const Line *row, const bool *is_placed)
{
	const Layout *layout = &table->layout;
	const Line *with_year = NULL;
	const char *year = NULL;
	bool years_agree = true;

	for (const Line *line = state->after_last_row; line < row; line++)
	{
		if (!layout->is_caption[line - layout->sheet.lines])
			continue;

		Caption caption = read_caption(&layout->sheet, line);

		take_caption(table, state, caption, line, is_placed);
		if (caption.year_within && year)
			years_agree &= strcmp(caption.year_within, year) == 0;
		else if (caption.year_within)
			year = caption.year_within, with_year = line;
		else if (caption.text)
			years_agree &= years_in(caption.text, NULL) < 2;
	}
	if (!state->names_period && !is_placed[ROLE_PERIOD] && year && years_agree)
		take(table, state, ROLE_PERIOD, year, with_year);
	else if (!state->names_period && !years_agree)
		state->categories[ROLE_PERIOD] = NO_CATEGORY;
	state->after_last_row = row + 1;
}

void
add_captions(Table *table, CaptionState *state, const SheetBlock *block, const bool *is_placed)
{
	for (int r = block->first_row; r < block->first_row + block->row_count; r++)
	{
		take_captions_above(table, state, table->layout.rows[r], is_placed);
		for (int d = ROLE_AGE; d < table->dimension_count; d++)
			if (state->categories[d] != NO_CATEGORY && (d >= FIRST_LABEL || !is_placed[d]))
				set_row_category(table, &table->dimensions[d], r, state->categories[d]);
	}
}
