#include "core/files/reader.h"

#include "core/base/limits.h"
#include "core/files/age_series.h"
#include "core/files/bands.h"
#include "core/files/categories.h"
#include "core/files/figure_cells.h"
#include "core/files/grouping.h"
#include "core/files/meanings.h"
#include "core/files/sections.h"
#include "core/files/summed_figures.h"
#include "core/files/table_builder.h"
#include "core/files/totals.h"
#include "core/labels/figure.h"

#define TITLES_SHOWN 10

static void
describe_captions(const Layout *layout, Findings *findings)
{
	const Line *first_note = NULL;
	int titles = 0, notes = 0;

	for (const Line *line = layout->sheet.lines; line < layout->sheet.lines + layout->sheet.count; line++)
	{
		if (!layout->is_caption[line - layout->sheet.lines])
			continue;
		if (line < layout->rows[layout->row_count - 1] && titles++ < TITLES_SHOWN)
			note_finding(findings, "title", line->number, quoted(line_text(&layout->sheet, line)));
		if (line > layout->rows[layout->row_count - 1] && notes++ == 0)
			first_note = line;
	}
	if (first_note)
		note_finding(findings, "notes", first_note->number, core_format("%d line(s) below the table", notes));
}

static char
mark_by_totals(Table *table, const Figure *unsure, Findings *findings)
{
	read_values(table, '.');

	TotalsCheck with_point = check_totals(table);

	read_values(table, ',');

	TotalsCheck with_comma = check_totals(table);
	bool point_adds_up = with_point.disagreeing == 0 && with_point.agreeing > with_comma.agreeing;
	bool comma_adds_up = with_comma.disagreeing == 0 && with_comma.agreeing > with_point.agreeing;

	if (!point_adds_up && !comma_adds_up)
		refuse_file(figure_line(table, unsure),
		            core_format("%s may be a fraction or in thousands", quoted(figure_text(table, unsure))),
		            "Say which mark is the decimal one: decimal_mark => '.' or ','.");
	note_finding(findings, "decimal mark", figure_line(table, unsure),
	             core_format("%s: only then do the totals add up", point_adds_up ? "point" : "comma"));
	for (int i = 0; i < table->figure_count; i++)
		table->figures[i].omission = KEPT;
	return point_adds_up ? '.' : ',';
}

static void
settle_values(Table *table, const FileOptions *options, Findings *findings)
{
	const Figure *unsure = NULL;
	char mark = options->decimal_mark;

	if (!mark)
		mark = shown_decimal_mark(table, &unsure, findings);
	if (!mark && unsure)
		mark = mark_by_totals(table, unsure, findings);
	read_values(table, mark ? mark : '.');
}

static void
settle_dashes(Table *table, DashMeaning meaning, const TotalsCheck *check, Findings *findings)
{
	Figure *figure = table->figures, *end = figure + table->figure_count;

	while (figure < end && (figure->kind != FIGURE_DASH || !is_in_result(table, figure)))
		figure++;
	if (figure == end)
		return;
	if (meaning == DASH_UNSETTLED && check->dash_is_zero + check->dash_hides == 0)
		refuse_file(figure_line(table, figure), "a dash means none in some tables, and withheld in others",
		            "No total shows which. Give dash => 'zero' or dash => 'missing'.");
	if (meaning == DASH_UNSETTLED)
	{
		/* A stray total that is off for another reason does not outweigh twenty that are exact. */
		meaning = 20 * check->dash_hides > check->dash_is_zero ? DASH_MISSING : DASH_ZERO;
		note_finding(findings, "dash", figure_line(table, figure),
		             meaning == DASH_ZERO ? core_format("zero, as %d total(s) show", check->dash_is_zero)
		                                  : core_format("missing, as %d total(s) show", check->dash_hides));
	}
	for (; figure < end; figure++)
		if (figure->kind == FIGURE_DASH)
		{
			figure->value = meaning == DASH_ZERO ? 0 : NAN;
			figure->has_flag = meaning != DASH_ZERO;
		}
}

static void
settle_totals(Table *table, const FileOptions *options, Findings *findings)
{
	TotalsCheck check = check_totals(table);
	int left_out = 0;

	omit_total_columns(table, &check, findings);
	omit_whole_years(table, findings);
	table->shows_totals = options->keeps_totals;
	for (const Figure *figure = table->figures; figure < table->figures + table->figure_count; figure++)
		left_out += figure->omission == OMITTED_TOTAL || figure->omission == OMITTED_SUM_OF_BANDS;
	if (left_out > 0)
		note_finding(findings, "totals", 0,
		             core_format("%d %s; %d check(s) against their parts agree", left_out,
		                         options->keeps_totals ? "kept" : "left out", check.agreeing));
	if (check.without_parts > 0 && !options->keeps_totals)
		note_finding(
		    findings, "totals", 0,
		    core_format("the parts of %d are all missing; totals => true keeps them", check.without_parts));
	if (check.first_wrong)
		warn_of(findings, "totals", figure_line(table, check.first_wrong),
		        core_format("the total %s is not the sum of its parts, %.12g; %d total(s) disagree",
		                    quoted(figure_text(table, check.first_wrong)), check.its_parts,
		                    check.disagreeing),
		        STATUS(totals_disagree));
	settle_dashes(table, options->dash, &check, findings);
}

static void
check_repeats(const Table *table, Findings *findings)
{
	Scratch *scratch = scratch_open();
	Grouping grouping = group_figures(table, 0);
	const Figure *first = NULL, *again = NULL;

	for (int g = 0; g < grouping.count && !again; g++)
		if (grouping.starts[g + 1] - grouping.starts[g] > 1)
		{
			first = &table->figures[grouping.members[grouping.starts[g]]];
			again = &table->figures[grouping.members[grouping.starts[g] + 1]];
		}
	scratch_close(scratch);
	if (again && again->row == first->row)
		refuse_file(table->layout.blocks[0].headings[0]->number,
		            core_format("columns %d and %d have the same headings", column_number(table, first),
		                        column_number(table, again)),
		            core_format("Leave one out, as in columns => '{\"column %d\": \"ignore\"}'.",
		                        column_number(table, again)));
	if (again)
		warn_of(findings, "repeats", figure_line(table, again),
		        core_format("the row has the same labels as line %d", figure_line(table, first)),
		        STATUS(repeated_rows));
}

/* Each figure's row repeats its labels and flags, so a small file can make a very large result. */
static void
check_result_size(const Table *table)
{
	double bytes = 0;

	for (const Figure *figure = table->figures; figure < table->figures + table->figure_count; figure++)
	{
		const FigureColumn *column = &table->columns[figure->column];

		core_check_cancel();
		for (int d = FIRST_LABEL - 1; d < table->dimension_count; d++)
		{
			const char *label = category_of(table, d, figure)->shown;

			bytes += label ? (double) (strlen(label) + strlen(table->dimensions[d].name)) : 0;
		}
		for (int i = 0; i < column->flag_count; i++)
			bytes += (double) strlen(cell_at(table->layout.rows[figure->row], column->flag_positions[i]));
		check_file_limit(bytes, MAX_FILE_RESULT_BYTES, "bytes of labels and flags in all rows");
	}
}

Table *
read_table(Sheet sheet, const FileOptions *options, Findings *findings)
{
	bool *used_meanings = NEW(bool, options->meaning_count);
	int kept = 0, missing = 0;

	replace_words(&sheet, options, used_meanings);

	Layout layout = find_layout(sheet);

	adopt_empty_rows(&layout);
	if (options->column_count == 0)
		set_aside_other_sections(&layout);
	describe_captions(&layout, findings);

	Table *table = build_table(layout, options, used_meanings, findings);

	read_categories(table, options, findings);
	check_result_size(table);
	check_repeats(table, findings);
	settle_values(table, options, findings);
	settle_bands(table, options, findings);
	find_unnamed_totals(table, findings);
	refuse_unread_age(&table->dimensions[ROLE_AGE]);
	settle_totals(table, options, findings);
	for (const Figure *figure = table->figures; figure < table->figures + table->figure_count; figure++)
	{
		kept += is_in_result(table, figure);
		missing += is_in_result(table, figure) && isnan(figure->value);
	}
	note_finding(findings, "result", 0, core_format("%d figure(s), of which %d missing", kept, missing));
	return table;
}

static void
add_flag(const char **flags, const char *flag)
{
	if (flag && *flag)
		*flags = *flags ? core_format("%s %s", *flags, flag) : flag;
}

TidyRow
tidy_row(const Table *table, const Figure *figure)
{
	const FigureColumn *column = &table->columns[figure->column];
	const Category *period = category_of(table, ROLE_PERIOD, figure);
	AgeLabel band = band_of_figure(table, figure);
	TidyRow row = {category_of(table, ROLE_FIGURE, figure)->shown,
	               sex_name(category_of(table, ROLE_SEX, figure)->sex),
	               NULL,
	               period->period,
	               band.age,
	               band.end,
	               figure->value,
	               figure_line(table, figure)};

	if (figure->has_flag)
	{
		WrittenFigure written;

		read_figure(figure_text(table, figure), &written);
		row.flag = strcmp(written.flag, figure_text(table, figure)) == 0 ? figure_text(table, figure)
		                                                                 : core_format("%s", written.flag);
	}
	for (int i = 0; i < column->flag_count; i++)
		add_flag(&row.flag, cell_at(table->layout.rows[figure->row], column->flag_positions[i]));
	add_flag(&row.flag, period->remark);
	return row;
}

const char *
shown_label(const Table *table, int dimension, const Figure *figure)
{
	return dimension == ROLE_FIGURE ? NULL : category_of(table, dimension, figure)->shown;
}
