#include "core/files/sheet.h"

#include "core/base/limits.h"
#include "core/labels/figure.h"
#include "core/labels/plain_text.h"

#define SAMPLE_BYTES 65536
#define LONGEST_LINE_TEXT 1000

/* In order of preference, as the later ones also occur within cells. */
static const struct
{
	char mark;
	const char *name;
} separators[] = {{'\t', "tab"},  {';', "semicolon"}, {'|', "vertical bar"},
                  {',', "comma"}, {' ', "spaces"},    {WIDE_GAP, "two spaces or more"}};

typedef struct Splitter
{
	const char *at, *end;
	char separator;
	bool is_sample; /* and so may end within quotes */
	int line;
	char *out; /* where the next cell's text goes */
} Splitter;

static bool
at_line_end(const Splitter *s)
{
	return s->at == s->end || *s->at == '\n' || *s->at == '\r';
}

/* The bytes of the space, no-break space or byte-order mark that starts here, unless it separates. */
static int
space_length(const char *at, char separator)
{
	if (*at == ' ' || (*at == '\t' && separator != '\t') || *at == '\x1a')
		return 1;
	if (at[0] == '\xc2' && at[1] == '\xa0')
		return 2;
	return at[0] == '\xef' && at[1] == '\xbb' && at[2] == '\xbf' ? 3 : 0;
}

static void
skip_spaces(Splitter *s)
{
	for (int length; s->at < s->end && (length = space_length(s->at, s->separator)) > 0;)
		s->at = s->end - s->at > length ? s->at + length : s->end;
}

static bool
at_separator(const Splitter *s)
{
	if (s->separator == WIDE_GAP)
		return *s->at == '\t' || (*s->at == ' ' && s->at[1] == ' ');
	return *s->at == s->separator || (s->separator == ' ' && *s->at == '\t');
}

static void
copy_quoted(Splitter *s)
{
	int first_line = s->line;

	for (s->at++; s->at < s->end; s->at++)
	{
		if (*s->at == '"' && (++s->at == s->end || *s->at != '"'))
			return;
		if (*s->at == '\r' && s->at[1] == '\n')
			continue;
		s->line += *s->at == '\n' || *s->at == '\r';
		*s->out++ = (char) (*s->at == '\r' ? '\n' : *s->at);
	}
	if (!s->is_sample)
		refuse_file(first_line, "a quote is opened and never closed", "Close it, or take it out.");
}

const char *
trimmed_cell(char *cell, char *end)
{
	*end = '\0';
	while (space_length(cell, 0) > 0 || *cell == '\n')
		cell += *cell == '\n' ? 1 : space_length(cell, 0);
	while (end > cell && (strchr(" \t\n", end[-1]) || (end - cell > 1 && space_length(end - 2, 0) == 2)))
		end -= end[-1] == '\xa0' ? 2 : 1;
	if (*cell == '\'' && end - cell > 1 && (end[-1] == '\'' || is_digit(cell[1])))
	{
		cell++;
		end -= end[-1] == '\'';
	}
	*end = '\0';
	return cell;
}

static const char *
take_cell(Splitter *s)
{
	char *cell = s->out;

	skip_spaces(s);
	s->at += s->end - s->at > 1 && s->at[0] == '=' && s->at[1] == '"';
	if (s->at < s->end && *s->at == '"')
		copy_quoted(s);
	while (!at_line_end(s) && !at_separator(s))
		*s->out++ = *s->at++;
	return trimmed_cell(cell, s->out++);
}

/* Returns false at the end of a line. */
static bool
pass_separator(Splitter *s)
{
	if (s->separator == ' ' || s->separator == WIDE_GAP)
	{
		skip_spaces(s);
		if (!at_line_end(s))
			return true;
	}
	else if (!at_line_end(s))
	{
		s->at++;
		return true;
	}
	/* Some programs write a carriage return twice. */
	const char *feed = s->at + strspn(s->at, "\r");

	s->at = feed < s->end && *feed == '\n' && feed - s->at <= 2 ? feed + 1 : s->at + (s->at < s->end);
	s->line++;
	return false;
}

static Sheet
split_lines(Splitter s)
{
	size_t cell_count = 0, cell_room = 64, line_room = 16;
	const char **cells = NEW(const char *, cell_room);
	Sheet sheet = {s.separator, 0, NEW(Line, line_room)};

	s.out = NEW(char, s.end - s.at + 2);
	while (s.at < s.end)
	{
		Line line = {s.line};

		core_check_cancel();
		do
		{
			if (cell_count == cell_room)
				cells = core_resize(cells, cell_room *= 2, sizeof(char *));
			cells[cell_count++] = take_cell(&s);
			if (++line.count > MAX_FILE_COLUMNS && !s.is_sample)
				check_file_limit(line.count, MAX_FILE_COLUMNS, "cells in a line");
		} while (pass_separator(&s));
		check_file_limit((double) cell_count, MAX_FILE_CELLS, "cells in a file");
		check_file_limit(sheet.count + 1, MAX_FILE_LINES, "lines in a file");
		if ((size_t) sheet.count == line_room)
			sheet.lines = core_resize(sheet.lines, line_room *= 2, sizeof(Line));
		sheet.lines[sheet.count++] = line;
	}
	for (int i = 0; i < sheet.count; cells += sheet.lines[i++].count)
		sheet.lines[i].cells = cells;
	return sheet;
}

static Sheet
split_sample(const char *text, char separator)
{
	return split_lines((Splitter){text, text + strnlen(text, SAMPLE_BYTES), separator, true, 1, NULL});
}

bool
is_figure_cell(const char *cell)
{
	WrittenFigure figure;

	read_figure(cell, &figure);
	return figure.kind != FIGURE_EMPTY && figure.kind < FIGURE_LETTER;
}

typedef struct Yield
{
	int figures;    /* in the lines of the most usual length */
	int even_lines; /* how many such lines there are */
} Yield;

static Yield
yield_of(const char *text, char separator)
{
	Scratch *scratch = scratch_open();
	Sheet sample = split_sample(text, separator);
	Yield best = {0}, *by_length = NEW(Yield, SAMPLE_BYTES + 2);

	for (const Line *line = sample.lines; line < sample.lines + sample.count; line++)
	{
		Yield *yield = &by_length[line->count];
		int before = yield->figures;

		for (int i = 1; i < line->count; i++)
			yield->figures += is_figure_cell(line->cells[i]);
		yield->even_lines += yield->figures > before;
		if (yield->figures > best.figures)
			best = *yield;
	}
	scratch_close(scratch);
	return best;
}

int
lines_with_figures(const char *text, char separator)
{
	int most = separator ? yield_of(text, separator).even_lines : 0;

	for (int i = 0; i < COUNT_OF(separators) && !separator; i++)
	{
		Yield yield = yield_of(text, separators[i].mark);
		/* Prose has a number here and there between its spaces. */
		bool is_prose = separators[i].mark == ' ' && yield.figures < 2 * yield.even_lines;

		most = yield.even_lines > most && !is_prose ? yield.even_lines : most;
	}
	return most;
}

/* For cells among which there are no figures to go by. */
static char
first_separator(const char *text)
{
	for (int i = 0; separators[i].mark != ' '; i++)
		if (memchr(text, separators[i].mark, strnlen(text, SAMPLE_BYTES)))
			return separators[i].mark;
	return separators[0].mark;
}

static char
likely_separator(const char *text)
{
	Yield yields[COUNT_OF(separators)];
	int most = 0, chosen = 0, last = COUNT_OF(separators) - 1;

	for (int i = 0; i <= last; i++)
	{
		yields[i] = yield_of(text, separators[i].mark);
		most = yields[i].figures > most ? yields[i].figures : most;
	}
	if (most == 0)
		refuse_file(
		    0, "found no lines with labels and figures",
		    "Give the file's contents, not its name. If its cells are set off by an unusual mark, give "
		    "that as separator. If its figures are all in the first column, take them from read_cells.");
	while (2 * yields[chosen].figures < most)
		chosen++;
	/* Where labels or figures have spaces in them, only the wider gaps give lines of one length. */
	if (chosen == last - 1 && yields[last].even_lines > yields[chosen].even_lines)
		chosen = last;
	return separators[chosen].mark;
}

static const char *
separator_name(char separator)
{
	for (int i = 0; i < COUNT_OF(separators); i++)
		if (separators[i].mark == separator)
			return separators[i].name;
	return core_format("%c", separator);
}

Sheet
split_sheet(const char *text, const FileOptions *options, Findings *findings)
{
	char separator = options->separator;

	text += space_length(text, 0) == 3 ? 3 : 0;

	/* Excel's own way to name the separator. */
	if (!separator && strncmp(text, "sep=", 4) == 0 && text[4] && strchr("\t;|,", text[4]))
		separator = text[4];
	if (!separator)
		separator = options->wants_cells && lines_with_figures(text, 0) == 0 ? first_separator(text)
		                                                                     : likely_separator(text);
	note_finding(findings, "separator", 0, separator_name(separator));
	return split_lines((Splitter){text, text + strlen(text), separator, false, 1, NULL});
}

bool
could_be_row(const char *text, int cells)
{
	bool found = false;
	Scratch *scratch = scratch_open();

	for (int i = 0; separators[i].mark != ' ' && !found; i++)
	{
		if (!strchr(text, separators[i].mark))
			continue;

		Sheet sample = split_sample(text, separators[i].mark);

		for (const Line *line = sample.lines; line < sample.lines + sample.count; line++)
		{
			int figures = 0;

			for (int k = 1; k < line->count; k++)
				figures += is_figure_cell(line->cells[k]);
			found |= line->count >= cells && figures > 0;
		}
	}
	scratch_close(scratch);
	return found;
}

const char *
line_text(const Sheet *sheet, const Line *line)
{
	const char *text = "";

	for (int i = 0; i < line->count && strlen(text) < LONGEST_LINE_TEXT; i++)
	{
		bool needs_comma = !is_spaced(sheet) && *text && text[strlen(text) - 1] != ':';

		if (*line->cells[i])
			text =
			    *text ? core_format("%s%s %s", text, needs_comma ? "," : "", line->cells[i]) : line->cells[i];
	}
	return text;
}
