#include "core/files/audit.h"

#include "core/files/audit_ages.h"
#include "core/files/audit_labels.h"
#include "core/files/audit_numbers.h"
#include "core/files/audit_overlaps.h"
#include "core/files/audit_sums.h"
#include "core/labels/figure.h"
#include "core/labels/period_label.h"

static bool
is_number(const char *cell)
{
	WrittenFigure figure;

	read_figure(cell, &figure);
	return figure.kind == FIGURE_NUMBER;
}

/* A note has a number or two among its words. One number is enough where it stands as a row's figure does. */
static bool
is_line_of_figures(const Line *line, int first_figure)
{
	int filled = 0, numbers = 0, among_figures = 0;

	for (int i = 0; i < line->count; i++)
	{
		bool counts =
		    i > 0 && is_number(line->cells[i]) && read_period_label(line->cells[i]).kind != PERIOD_YEAR;

		filled += *line->cells[i] != '\0';
		numbers += counts;
		among_figures += counts && i >= first_figure;
	}
	return (numbers >= 2 && 2 * numbers >= filled) || (among_figures == 1 && filled <= first_figure + 1);
}

static void
audit_lines(const Table *table, Findings *findings)
{
	const Layout *layout = &table->layout;
	const Line *lines = layout->sheet.lines, *first = NULL;
	/* Far from the rows, a lone number is a version or a telephone number. */
	const Line *top = layout->blocks[0].headings[0], *bottom = layout->rows[layout->row_count - 1] + 1;
	int count = 0;

	for (int i = 0, next_row = 0; i < layout->sheet.count; i++)
	{
		bool is_row = next_row < layout->row_count && layout->rows[next_row] == &lines[i];
		bool is_near = &lines[i] > top && &lines[i] <= bottom && !is_spaced(&layout->sheet);

		core_check_cancel();
		next_row += is_row;
		if (!is_row && !layout->is_heading[i] &&
		    is_line_of_figures(&lines[i], is_near ? table->columns[0].position : MAX_FILE_COLUMNS) &&
		    count++ == 0)
			first = &lines[i];
	}
	if (first)
		warn_of(findings, "audit", first->number,
		        core_format("%d line(s) with figures went into no row, such as %s", count,
		                    quoted(line_text(&layout->sheet, first))),
		        STATUS(lines_not_read));
}

static void
audit_headings(const Table *table, Findings *findings)
{
	const Dimension *measures = &table->dimensions[ROLE_FIGURE];

	for (const Category *measure = measures->categories + 1; measure < measures->categories + measures->count;
	     measure++)
		if (is_number(measure->text))
		{
			warn_of(findings, "audit", measure->line,
			        core_format("the heading %s is itself a figure", quoted(measure->text)),
			        STATUS(figure_as_heading));
			return;
		}
}

void
audit_table(const Table *table, Findings *findings)
{
	audit_lines(table, findings);
	audit_headings(table, findings);
	audit_labels(table, findings);
	audit_numbers(table, findings);
	audit_ages(table, findings);
	audit_overlaps(table, findings);
	audit_sums(table, findings);
}
