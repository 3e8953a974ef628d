#include "core/files/figure_cells.h"

#include "core/base/arrays.h"
#include "core/base/checks.h"
#include "core/labels/figure.h"
#include "core/labels/plain_text.h"
#include "core/labels/words.h"

/* So many figures with just three decimals, beside others with none, are no accident. */
#define MANY_FIGURES 8

/* Of one measure's figures. */
typedef struct Habit
{
	int marked;                /* such as 1.234, which read in two ways */
	bool has_final_zero;       /* in one of those */
	bool has_small, has_large; /* without any mark: from 1 to 999, and from 10000 */
} Habit;

typedef struct Evidence
{
	const Figure *needs_point, *needs_comma, *unsure;
	Habit *habits;
} Evidence;

static void
read_checked(const Table *table, const Figure *figure, WrittenFigure *written)
{
	core_check_cancel();
	read_figure(figure_text(table, figure), written);
	if (is_stored_number(&table->layout.sheet, figure_text(table, figure)))
	{
		written->with_comma = written->with_point;
		written->decimals_with_comma = written->decimals_with_point;
	}
	if (written->kind == FIGURE_TEXT)
		refuse_file(
		    figure_line(table, figure),
		    core_format("cannot read the figure %s in column %d", quoted(figure_text(table, figure)),
		                column_number(table, figure)),
		    core_format(
		        "If it marks a missing figure, say so with meanings => '{\"%s\": \"missing\"}'. If the "
		        "column holds labels, say so with columns => '{\"column %d\": \"label\"}'.",
		        strlen(figure_text(table, figure)) < LONGEST_FIGURE ? figure_text(table, figure) : "...",
		        column_number(table, figure)));
}

static Evidence
gather_evidence(const Table *table)
{
	const Dimension *measures = &table->dimensions[ROLE_FIGURE];
	Evidence evidence = {.habits = NEW(Habit, measures->count)};

	for (const Figure *figure = table->figures; figure < table->figures + table->figure_count; figure++)
	{
		Habit *habit = &evidence.habits[category_index(measures, figure)];
		WrittenFigure written;

		if (is_stored_number(&table->layout.sheet, figure_text(table, figure)))
			continue;
		read_checked(table, figure, &written);
		if (written.kind != FIGURE_NUMBER)
			continue;
		if (isnan(written.with_comma))
			evidence.needs_point = evidence.needs_point ? evidence.needs_point : figure;
		else if (isnan(written.with_point))
			evidence.needs_comma = evidence.needs_comma ? evidence.needs_comma : figure;
		else if (written.with_point != written.with_comma)
		{
			evidence.unsure = evidence.unsure ? evidence.unsure : figure;
			habit->marked++;
			habit->has_final_zero |= fmod(fmax(fabs(written.with_point), fabs(written.with_comma)), 10) == 0;
		}
		else
		{
			habit->has_small |= written.with_point >= 1 && written.with_point < 1000;
			habit->has_large |= written.with_point >= 10000;
		}
	}
	return evidence;
}

static char
noted_mark(Findings *findings, char mark, const Table *table, const Figure *figure, const char *reason)
{
	note_finding(findings, "decimal mark", figure_line(table, figure),
	             core_format("%s: %s %s", mark == '.' ? "point" : "comma", quoted(figure_text(table, figure)),
	                         reason));
	return mark;
}

/*
 * A program writes a fixed number of decimals, or drops final zeros. So 120 beside 1,520 shows thousands, as
 * do many figures that all have three digits after the mark. 12345 shows that thousands are not set off.
 */
static char
mark_by_habit(const Table *table, const Evidence *evidence, Findings *findings)
{
	char used = strchr(figure_text(table, evidence->unsure), '.') ? '.' : ',',
	     other = used == '.' ? ',' : '.';
	bool sets_off_thousands = false, is_decimal = false;

	for (int m = 0; m < table->dimensions[ROLE_FIGURE].count; m++)
	{
		const Habit *habit = &evidence->habits[m];

		is_decimal |= habit->marked > 0 && habit->has_large;
		sets_off_thousands |= habit->has_small && (habit->has_final_zero || habit->marked >= MANY_FIGURES);
	}
	if (is_decimal && !sets_off_thousands)
		return noted_mark(findings, used, table, evidence->unsure,
		                  "is a fraction, as larger figures have no mark");
	if (sets_off_thousands && !is_decimal)
		return noted_mark(findings, other, table, evidence->unsure,
		                  "is in thousands, as smaller figures have no mark");
	if (used == ',' && table->layout.sheet.separator == ',' && !is_decimal)
		return noted_mark(findings, '.', table, evidence->unsure,
		                  "is in thousands, as commas separate the cells");
	return 0;
}

char
shown_decimal_mark(const Table *table, const Figure **unsure, Findings *findings)
{
	Evidence evidence = gather_evidence(table);
	const Figure *point = evidence.needs_point, *comma = evidence.needs_comma;

	*unsure = evidence.unsure;
	if (point && comma)
		refuse_file(figure_line(table, comma > point ? comma : point),
		            core_format("%s needs a decimal comma, and %s a decimal point",
		                        quoted(figure_text(table, comma)), quoted(figure_text(table, point))),
		            "Write all figures in one way. With decimal_mark, the first that differs is named.");
	if (point || comma)
		return noted_mark(findings, point ? '.' : ',', table, point ? point : comma, "reads in no other way");
	return evidence.unsure ? mark_by_habit(table, &evidence, findings) : 0;
}

static bool
is_confidential(const char *flag)
{
	return is_same_word(flag, "c") || is_same_word(flag, "x") || is_same_word(flag, "confidential");
}

void
read_values(Table *table, char decimal_mark)
{
	for (Figure *figure = table->figures; figure < table->figures + table->figure_count; figure++)
	{
		WrittenFigure written;

		read_checked(table, figure, &written);
		figure->kind = written.kind == FIGURE_LETTER ? FIGURE_WITHHELD : written.kind;
		figure->value = decimal_mark == ',' ? written.with_comma : written.with_point;
		figure->decimals = (int8_t) clamp(
		    decimal_mark == ',' ? written.decimals_with_comma : written.decimals_with_point, 0, 12);
		figure->has_flag = written.flag[0] != '\0';
		if (written.kind == FIGURE_DASH)
			figure->value = 0;
		if (written.kind == FIGURE_NUMBER && isnan(figure->value))
			refuse_file(figure_line(table, figure),
			            core_format("cannot read %s with the decimal mark \"%c\"",
			                        quoted(figure_text(table, figure)), decimal_mark),
			            "Mend the figure, or give the other decimal_mark.");

		/* A column of flags may mark a missing figure as confidential. */
		const FigureColumn *column = &table->columns[figure->column];

		for (int i = 0; i < column->flag_count && isnan(figure->value); i++)
			if (is_confidential(cell_at(table->layout.rows[figure->row], column->flag_positions[i])))
				figure->kind = FIGURE_WITHHELD;
	}
}
