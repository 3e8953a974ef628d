#include "core/files/audit_numbers.h"

#include "core/files/heading_words.h"
#include "core/labels/figure.h"
#include "core/labels/plain_text.h"
#include "core/labels/words.h"

#define FEWEST_DISTINCT_FIGURES 8
#define MOST_WEEKS 53
/* A spreadsheet's numbers for the first days of 1950 and of 2100. */
#define FIRST_DAY_NUMBER 18264
#define LAST_DAY_NUMBER 73051

static double
number_in(const Category *category)
{
	WrittenFigure figure;
	bool has_leading_zero = category->text[0] == '0' && is_digit(category->text[1]);

	read_figure(category->text, &figure);
	return figure.kind == FIGURE_NUMBER && !has_leading_zero ? figure.with_point : NAN;
}

/* Figures go up and down. The numbers of rows only rise, and those of weeks stay small. */
static bool
varies_as_figures(const Dimension *labels)
{
	int numbers = 0, rises = 0, falls = 0;
	double before = NAN;
	bool is_beyond_weeks = false;

	for (int i = 1; i < labels->count; i++)
	{
		double number = number_in(&labels->categories[i]);

		core_check_cancel();
		if (isnan(number))
			continue;
		numbers++;
		rises += number > before;
		falls += number < before;
		is_beyond_weeks |= number > MOST_WEEKS || number != floor(number);
		before = number;
	}
	return numbers >= FEWEST_DISTINCT_FIGURES && 10 * numbers >= 9 * (labels->count - 1) && is_beyond_weeks &&
	       5 * rises >= numbers && 5 * falls >= numbers;
}

static bool
is_code_of(const Table *table, const Dimension *codes, const Dimension *names)
{
	if (!names->of_row || names->count < 2 || !isnan(number_in(&names->categories[names->count - 1])))
		return false;

	int *name_of = NEW(int, codes->count);

	for (int row = 0; row < table->layout.row_count; row++)
	{
		int *name = &name_of[codes->of_row[row]];

		if (*name != NO_CATEGORY && *name != names->of_row[row])
			return false;
		*name = names->of_row[row];
	}
	/* A few regions may share a name. */
	return 10 * names->count >= 8 * codes->count;
}

static bool
seems_to_hold_figures(const Table *table, const Dimension *labels)
{
	Words heading;

	split_words(labels->name, &heading);
	if (!labels->of_row || labels->is_key || labels->is_chosen || labels->twin_of ||
	    has_word_in(&heading, LABEL_WORDS) || !varies_as_figures(labels))
		return false;
	for (int d = FIRST_LABEL; d < table->dimension_count; d++)
		if (is_code_of(table, labels, &table->dimensions[d]))
			return false;
	return true;
}

/* A date that has lost its format is saved as the number of its day. */
static bool
holds_day_numbers(const Table *table, const Dimension *labels)
{
	Words heading;

	split_words(labels->name, &heading);
	if (labels->is_chosen || labels->count < 2 || table->dimensions[ROLE_PERIOD].count > 1 ||
	    !has_word_in(&heading, PERIOD_WORDS "|" PART_OF_YEAR_WORDS))
		return false;
	for (int i = 1; i < labels->count; i++)
	{
		double number = number_in(&labels->categories[i]);

		core_check_cancel();
		if (!(number >= FIRST_DAY_NUMBER && number <= LAST_DAY_NUMBER))
			return false;
	}
	return true;
}

void
audit_numbers(const Table *table, Findings *findings)
{
	for (const Dimension *labels = table->dimensions + FIRST_LABEL;
	     labels < table->dimensions + table->dimension_count; labels++)
	{
		bool has_dates = holds_day_numbers(table, labels);

		if (!has_dates && !seems_to_hold_figures(table, labels))
			continue;
		warn_of(findings, "audit", labels->categories[1].line,
		        core_format("the label %s seems to hold %s", quoted(labels->name),
		                    has_dates ? "dates as a spreadsheet's numbers of days" : "figures"),
		        has_dates ? STATUS(day_numbers_as_label) : STATUS(figures_as_label));
		return;
	}
}
