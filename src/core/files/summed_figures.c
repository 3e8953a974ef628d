#include "core/files/summed_figures.h"

#include "core/files/grouping.h"
#include "core/files/heading_words.h"
#include "core/labels/figure.h"

#define MOST_TOTAL_COLUMNS 500
/* The 52 or 53 weeks of a year cover a few days more or less than it does. */
#define YEAR_MARGIN 0.025

/* The columns of a block's figures that may be the parts of a total. */
typedef struct ColumnRun
{
	int first, end;
} ColumnRun;

typedef struct BlockFigures
{
	Table *table;
	Figure *figures; /* row by row */
	int rows, width;
	bool *says_total, *is_estimate;
} BlockFigures;

typedef struct Agreement
{
	int agreeing, disagreeing, with_dashes;
} Agreement;

static bool
is_within_rounding(const Figure *total, double sum, int parts)
{
	return fabs(total->value - sum) <= pow(10, -total->decimals) * sqrt(parts) / 2 + 1e-9 * fabs(sum);
}

static bool
heading_says(const char *word_list, const SheetBlock *block, int position)
{
	for (int h = 0; h < block->heading_count; h++)
	{
		Words words;

		split_words(cell_at(block->headings[h], position), &words);
		if (has_word_in(&words, word_list))
			return true;
	}
	return false;
}

static Agreement
agreement_with(const BlockFigures *block, int column, ColumnRun run)
{
	Agreement agreement = {0};

	/* One row in ten may differ, as where a count is withheld. */
	for (int r = 0; r < block->rows && 10 * agreement.disagreeing <= block->rows; r++)
	{
		const Figure *row = block->figures + (size_t) r * block->width, *total = &row[column];
		double sum = 0;
		int parts = 0, dashes = 0;

		core_check_cancel();
		for (int c = run.first; c < run.end && total->omission == KEPT; c++)
			if (!block->says_total[c] && !block->is_estimate[c] && row[c].omission == KEPT)
			{
				sum += row[c].value;
				parts++;
				dashes += row[c].kind == FIGURE_DASH;
			}
		if (parts < 2 || isnan(sum + total->value) || (sum == 0 && total->value == 0))
			continue;

		bool agrees = is_within_rounding(total, sum, parts);

		agreement.agreeing += agrees;
		agreement.disagreeing += !agrees;
		agreement.with_dashes += agrees && dashes > 0;
	}
	return agreement;
}

/* The columns that sum to the men's total are the men's, whatever their headings say. */
static void
pass_on_sex(const BlockFigures *block, int column, ColumnRun run)
{
	Dimension *sexes = &block->table->dimensions[ROLE_SEX];
	int *of_column = sexes->of_column ? sexes->of_column + block->figures->column : NULL;

	for (int c = run.first; of_column && c < run.end; c++)
		if (of_column[c] == NO_CATEGORY && !sexes->categories[of_column[column]].is_total)
			of_column[c] = of_column[column];
}

static bool
omit_if_sum(const BlockFigures *block, int column, ColumnRun run, TotalsCheck *check)
{
	Agreement agreement = agreement_with(block, column, run);

	if (agreement.agreeing == 0 || agreement.agreeing < 9 * agreement.disagreeing)
		return false;
	for (int r = 0; r < block->rows; r++)
	{
		Figure *total = &block->figures[(size_t) r * block->width + column];

		total->omission = total->omission == KEPT ? OMITTED_TOTAL : total->omission;
	}
	check->dash_is_zero += agreement.with_dashes;
	pass_on_sex(block, column, run);
	return true;
}

static bool
omit_total_column(const BlockFigures *block, int column, TotalsCheck *check)
{
	ColumnRun left = {column, column}, right = {column + 1, column + 1};

	while (left.first > 0 && !block->says_total[left.first - 1])
		left.first--;
	while (right.end < block->width && !block->says_total[right.end])
		right.end++;
	return omit_if_sum(block, column, left, check) || omit_if_sum(block, column, right, check) ||
	       omit_if_sum(block, column, (ColumnRun){0, block->width}, check);
}

void
omit_total_columns(Table *table, TotalsCheck *check, Findings *findings)
{
	const Layout *layout = &table->layout;
	Figure *next = table->figures, *end = next + table->figure_count;

	for (const SheetBlock *block = layout->blocks; block < layout->blocks + layout->block_count; block++)
	{
		BlockFigures figures = {
		    table, next, block->row_count, 0, NEW(bool, block->width), NEW(bool, block->width)};

		for (; next + figures.width < end && next[figures.width].row == block->first_row; figures.width++)
		{
			int position = table->columns[next[figures.width].column].position;

			figures.says_total[figures.width] = heading_says(TOTAL_WORDS, block, position);
			figures.is_estimate[figures.width] = heading_says(ESTIMATE_WORDS, block, position);
		}
		for (int c = 0, tried = 0; c < figures.width && tried < MOST_TOTAL_COLUMNS;
		     tried += figures.says_total[c++])
			if (figures.says_total[c] && omit_total_column(&figures, c, check))
				note_finding(
				    findings, "totals", block->headings[0]->number,
				    core_format("column %d is the sum of other columns", column_number(table, &next[c])));
		next += (size_t) figures.rows * figures.width;
	}
}

static bool
is_part_of_year(const Category *period)
{
	return period->period_kind == PERIOD_PART;
}

static bool
mixes_years_and_parts(const Dimension *periods)
{
	bool has_years = false, has_parts = false;

	for (int i = 1; i < periods->count; i++)
	{
		has_years |= periods->categories[i].period_kind == PERIOD_YEAR;
		has_parts |= is_part_of_year(&periods->categories[i]);
	}
	return has_years && has_parts;
}

typedef struct YearParts
{
	double sum;
	int count;
} YearParts;

static int
omit_years_in_series(Table *table, const int *members, int count, YearParts *years)
{
	int omitted = 0;

	for (int i = 0; i < count; i++)
	{
		const Figure *figure = &table->figures[members[i]];
		const Category *period = category_of(table, ROLE_PERIOD, figure);

		if (is_part_of_year(period) && !isnan(figure->value))
		{
			years[(int) period->period].sum += figure->value;
			years[(int) period->period].count++;
		}
	}
	for (int i = 0; i < count; i++)
	{
		Figure *figure = &table->figures[members[i]];
		const Category *period = category_of(table, ROLE_PERIOD, figure);
		const YearParts *parts = period->period_kind == PERIOD_YEAR ? &years[(int) period->period] : NULL;

		if (parts && parts->count > 1 && figure->omission == KEPT &&
		    (isnan(figure->value) || fabs(figure->value - parts->sum) <= YEAR_MARGIN * figure->value))
		{
			figure->omission = OMITTED_TOTAL;
			omitted++;
		}
	}
	for (int i = 0; i < count; i++)
	{
		const Category *period = category_of(table, ROLE_PERIOD, &table->figures[members[i]]);

		if (is_part_of_year(period))
			years[(int) period->period] = (YearParts){0};
	}
	return omitted;
}

void
omit_whole_years(Table *table, Findings *findings)
{
	if (!mixes_years_and_parts(&table->dimensions[ROLE_PERIOD]))
		return;

	Scratch *scratch = scratch_open();
	Grouping series = group_figures(table, ONLY(ROLE_PERIOD));
	YearParts *years = NEW(YearParts, LAST_YEAR + 2);
	int omitted = 0;

	for (int g = 0; g < series.count; g++)
	{
		core_check_cancel();
		omitted += omit_years_in_series(table, series.members + series.starts[g],
		                                series.starts[g + 1] - series.starts[g], years);
	}
	scratch_close(scratch);
	if (omitted > 0)
		note_finding(findings, "totals", 0,
		             core_format("%d figure(s) of whole years stand among their parts", omitted));
}
