#include "core/files/heading_lines.h"

#include "core/base/limits.h"
#include "core/files/heading_words.h"
#include "core/labels/age_label.h"
#include "core/labels/figure.h"
#include "core/labels/period_label.h"

#define MOST_AGES_IN_ROW 4
#define FEWEST_BANDS_ACROSS 2

int
span_of(const Line *line)
{
	int span = line->count;

	while (span > 0 && !*line->cells[span - 1])
		span--;
	return span;
}

bool
is_same_line(const Line *a, const Line *b)
{
	for (int i = 0; i < a->count || i < b->count; i++)
		if (strcmp(cell_at(a, i), cell_at(b, i)) != 0)
			return false;
	return true;
}

bool
names_dimension(const char *cell)
{
	Words words;

	split_words(cell, &words);
	return has_word_in(&words, AGE_WORDS "|" SEX_WORDS "|" PERIOD_WORDS "|" LABEL_WORDS) &&
	       !has_word_in(&words, TOTAL_WORDS) && !strpbrk(cell, "0123456789");
}

/* The whole numbers in a line, up to where they start again. */
typedef struct Run
{
	int length;
	bool all_years, all_ages, is_even;
} Run;

static Run
run_of(const Line *line)
{
	Run run = {0, true, true, true};
	double first = NAN, last = NAN, step = NAN;
	bool restarted = false;

	for (int i = 1; i < line->count && (run.all_years || run.all_ages); i++)
	{
		WrittenFigure figure;

		read_figure(line->cells[i], &figure);

		double number = figure.with_point;

		if (figure.kind == FIGURE_EMPTY || figure.kind >= FIGURE_LETTER || number == last)
			continue;
		run.all_years &=
		    number > 1000 && number < 3000 && read_period_label(line->cells[i]).kind == PERIOD_YEAR;
		run.all_ages &= number >= 0 && number <= MAX_AGE && number == floor(number) &&
		                (isnan(last) || number == first || number == last + 1 ||
		                 (number > last && number <= last + 10 && fmod(number, 5) == 0));
		restarted |= number == first;
		run.is_even &= restarted || isnan(step) || number - last == step;
		run.length += !restarted;
		first = isnan(first) ? number : first;
		step = number - last;
		last = number;
	}
	return run;
}

/* As in 0, 1-4, 5-9, where only the first band looks like a figure. */
static bool
has_bands_across(const Line *line)
{
	double end = NAN;
	int bands = 0;

	for (int i = 1; i < line->count && bands < FEWEST_BANDS_ACROSS; i++)
	{
		if (isnan(end) && strcmp(line->cells[i], "0") != 0)
			continue;

		AgeLabel age = read_age_label(line->cells[i]);

		if (age.reading != AGE_BAND || (!isnan(end) && age.age != end))
			return false;
		end = age.end;
		bands += !age.is_bare;
	}
	return bands >= FEWEST_BANDS_ACROSS;
}

bool
heads_with_numbers(const Line *line, bool is_below_headings, bool follows_row)
{
	Run run = run_of(line);
	int labels = 0, named = 0;

	if (run.all_ages && has_bands_across(line))
		return true;
	if (run.all_ages)
		return run.length >= (is_below_headings ? 6 : 3);
	if (!run.all_years)
		return false;
	if (run.length >= 3 && run.is_even)
		return true;
	if (follows_row)
		return false;
	for (int i = 0; i < line->count; i++)
	{
		if (!*line->cells[i] || (i > 0 && is_figure_cell(line->cells[i])))
			continue;

		AgeReading age = read_age_label(line->cells[i]).reading;

		if (age != AGE_TOTAL && age < AGE_DATE)
			return false;
		labels++;
		named += names_dimension(line->cells[i]);
	}
	/* One figure looks like a year often enough; then every label must name what stands under it. */
	return !is_below_headings || named == labels || (named > 0 && run.length > 1);
}

int
first_of_last_figures(const Line *row)
{
	int position = span_of(row);

	while (position > 1 && (!*row->cells[position - 1] || is_figure_cell(row->cells[position - 1])))
		position--;
	return position;
}

bool
tells_columns_apart(const Line *heading, const Line *row)
{
	int from = first_of_last_figures(row);

	for (int i = from; i < span_of(heading) && i < from + 100; i++)
		for (int k = from; k <= i; k++)
			if (k == i ? !*heading->cells[i] : strcmp(heading->cells[k], heading->cells[i]) == 0)
				return false;
	return true;
}

bool
stands_over(const Sheet *sheet, const Line *line, const Line *heading, const Line *row)
{
	int from = first_of_last_figures(row);

	if (span_of(line) <= from || span_of(line) > heading->count)
		return false;
	if (!*line->cells[0])
		return true;
	if (line->count != heading->count && (is_spaced(sheet) || sheet->separator == ','))
		return false;
	/* Labels with no heading in the lower line have theirs in this one. */
	return !tells_columns_apart(heading, row) || names_dimension(line->cells[0]) ||
	       (!*heading->cells[0] && span_of(line) >= span_of(heading));
}

bool
stands_under(const Line *line, const Line *row)
{
	int from = first_of_last_figures(row);

	for (int i = 0; i < from; i++)
		if (*cell_at(line, i) && !names_dimension(line->cells[i]))
			return false;
	for (int i = from; i < span_of(line); i++)
		if (*line->cells[i] && *cell_at(row, i))
			return true;
	return false;
}

bool
has_age_like(const Line *line, const Line *row)
{
	int ages = 0, shared = 0;

	for (int i = 0; i < line->count && ages < MOST_AGES_IN_ROW; i++)
	{
		const char *own = line->cells[i], *other = cell_at(row, i);

		if (!*own || read_age_label(own).reading != AGE_BAND)
			continue;
		ages++;
		/* A small figure under a heading such as 0-4 reads as an age too. */
		shared += *other && read_age_label(other).reading < AGE_DATE &&
		          (i == 0 || !is_figure_cell(other) || is_figure_cell(own));
	}
	return shared > 0 && ages < MOST_AGES_IN_ROW;
}
