#include "core/files/column_profile.h"

#include "core/base/arrays.h"
#include "core/files/heading_words.h"
#include "core/labels/age_label.h"
#include "core/labels/figure.h"
#include "core/labels/period_label.h"
#include "core/labels/plain_text.h"
#include "core/labels/sex_label.h"

#define SAMPLED_ROWS 300
#define SAMPLED_LABELS 40

static bool
names_figures(const char *heading)
{
	Words words;
	bool has_year = false;

	split_words(heading, &words);
	for (int i = 0; i < words.count; i++)
		has_year |= is_year(&words.tokens[i]);
	if (words.count > 1 && read_age_label(heading).reading == AGE_UNKNOWN)
		return true;
	if (words.count == 0 || has_word_in(&words, CODE_WORDS))
		return false;
	if (read_age_label(heading).reading <= AGE_TOTAL || read_sex_label(heading) <= SEX_FEMALE ||
	    read_period_label(heading).kind != PERIOD_UNREADABLE)
		return true;
	if (has_word_in(&words, RATE_WORDS) || is_phrase_in(&words, "", VALUE_PHRASES))
		return true;
	/* "Age of the dead" and "Year of deaths" are labels. */
	if (is_word_in(&words.tokens[0], AGE_WORDS "|" PERIOD_WORDS "|" SEX_WORDS "|" LABEL_WORDS))
		return false;
	return (has_year && !has_word_in(&words, LABEL_WORDS)) ||
	       has_word_in(&words, COUNT_WORDS "|person|persons|" MALE_WORDS "|" FEMALE_WORDS);
}

static void
count_cells(Line *const *rows, int count, int position, ColumnProfile *profile)
{
	WrittenFigure figure;

	for (int r = 0; r < count; r++)
	{
		const char *cell = cell_at(rows[r], position);

		core_check_cancel();
		if (r == 0 || strcmp(cell, cell_at(rows[r - 1], position)) != 0)
			read_figure(cell, &figure);
		profile->marks += figure.kind > FIGURE_NUMBER && figure.kind < FIGURE_LETTER;
		profile->texts +=
		    figure.kind == FIGURE_TEXT || (figure.kind == FIGURE_LETTER && !profile->names_figures);
		profile->flags += figure.kind > FIGURE_NUMBER && is_flag(cell);
		if (figure.kind != FIGURE_NUMBER)
			continue;
		profile->numbers++;
		profile->is_whole &= figure.with_point == floor(figure.with_point);
		profile->has_leading_zeros |= cell[0] == '0' && is_digit(cell[1]);
		profile->least = fmin(profile->least, figure.with_point);
		profile->most = fmax(profile->most, figure.with_point);
	}
}

static void
read_sample(const char *const *labels, int count, ColumnProfile *profile)
{
	for (int i = 0; i < count; i++)
	{
		AgeLabel age = read_age_label(labels[i]);
		Sex sex = read_sex_label(labels[i]);
		bool is_period = read_period_label(labels[i]).kind != PERIOD_UNREADABLE;

		if (age.reading == AGE_TOTAL || age.reading == AGE_UNKNOWN || sex == SEX_BOTH)
			continue;
		profile->sampled++;
		profile->periods += is_period;
		profile->ages += age.reading < AGE_DATE || (age.reading == AGE_DATE && !is_period);
		profile->worded_ages += age.reading < AGE_DATE && !age.is_bare;
		profile->sexes += sex == SEX_MALE || sex == SEX_FEMALE;
		profile->has_worded_sex |= (sex == SEX_MALE || sex == SEX_FEMALE) && strlen(labels[i]) > 1;
		profile->has_male |= sex == SEX_MALE;
		profile->has_female |= sex == SEX_FEMALE;
	}
	profile->periods /= fmax(profile->sampled, 1);
	profile->ages /= fmax(profile->sampled, 1);
	profile->worded_ages /= fmax(profile->sampled, 1);
	profile->sexes /= fmax(profile->sampled, 1);
}

static void
sample_cells(Line *const *rows, int count, int position, ColumnProfile *profile)
{
	const char *labels[SAMPLED_LABELS];
	int distinct = 0;

	for (int i = 0; i < SAMPLED_ROWS && i < count && distinct < SAMPLED_LABELS; i++)
	{
		/* A prime stride reaches all of a short column, and falls in step with no pattern of a long one. */
		const char *cell = cell_at(rows[(int64_t) i * 2654435761 % count], position);

		if (*cell && position_of_name(cell, labels, distinct) < 0)
			labels[distinct++] = cell;
	}
	read_sample(labels, distinct, profile);
}

void
profile_column(const Layout *layout, const SheetBlock *block, int position, ColumnProfile *profile)
{
	Line *const *rows = layout->rows + block->first_row;

	*profile = (ColumnProfile){.heading = "", .is_whole = true, .least = INFINITY, .most = -INFINITY};
	for (int h = 0; h < block->heading_count; h++)
		if (*cell_at(block->headings[h], position))
			profile->heading = cell_at(block->headings[h], position);
	split_words(profile->heading, &profile->words);
	profile->names_figures = names_figures(profile->heading);
	count_cells(rows, block->row_count, position, profile);
	if (!profile->names_figures || !is_numeric(profile))
		sample_cells(rows, block->row_count, position, profile);
}
