#include "core/workbooks/containers.h"

#include <stdlib.h>

#include "core/base/checks.h"
#include "core/base/limits.h"
#include "core/files/encoding.h"
#include "core/workbooks/worksheet.h"

#define ZIP_SIGNATURE "PK\3\4"
#define GZIP_SIGNATURE "\x1f\x8b"
/* A workbook within an archive within another is as deep as downloads go. */
#define DEEPEST_PACKING 3
#define BEGINNING_BYTES 16384
#define MOST_NAMES_LISTED 60
/* A sheet of notes may have one figure, such as a version. */
#define ROWS_OF_TABLE 2

typedef struct Search
{
	const FileOptions *options;
	Decoder decode;
	Findings *findings;
	FileTally tally;
	SheetList found;
} Search;

/* Where a file stands within the caller's, and what is still to be chosen in it. */
typedef struct Place
{
	const char *path, *wanted; /* each may be NULL */
	int depth;
} Place;

/* The sheets of a workbook, or the members of an archive. */
typedef struct Choices
{
	const char *noun;
	int count;
	const char **names;
	int *rows; /* with figures, as far as they were counted */
} Choices;

static void open_file(Search *search, Bytes file, Place place);

static const char *
joined_path(const char *path, const char *name)
{
	return path ? core_format("%s/%s", path, name) : name;
}

static void
add_sheet(Search *search, Sheet sheet, const char *name)
{
	check_file_limit(search->found.count + 1, MAX_SHEETS, "sheets in a workbook");
	sheet.name = name;
	search->found.sheets[search->found.count++] = sheet;
}

static const char *
listed_names(const Choices *choices, int least_rows)
{
	const char *list = "";
	int count = 0;

	for (int i = 0; i < choices->count; i++)
		if (choices->rows[i] >= least_rows && count++ < MOST_NAMES_LISTED)
			list = core_format("%s%s%s", list, *list ? ", " : "", quoted(choices->names[i]));
	return count > MOST_NAMES_LISTED ? core_format("%s and %d more", list, count - MOST_NAMES_LISTED) : list;
}

static bool
is_loosely_same(const char *name, const char *wanted)
{
	const char *slash = strrchr(name, '/');
	char *trimmed = core_format("%s", name);

	return is_same_word(trimmed_cell(trimmed, trimmed + strlen(trimmed)), wanted) ||
	       (slash && is_same_word(slash + 1, wanted));
}

/* By its very name; else the only one with that name in any case and folder; else by its position; else -1.
 */
static int
named_choice(const Choices *choices, const char *wanted)
{
	int loose = -1, loose_count = 0;
	char *end;
	long position = strtol(wanted, &end, 10);

	for (int i = 0; i < choices->count; i++)
	{
		if (strcmp(choices->names[i], wanted) == 0)
			return i;
		if (is_loosely_same(choices->names[i], wanted))
			loose = i, loose_count++;
	}
	if (loose_count > 0)
		return loose_count == 1 ? loose : -1;
	return !*end && position >= 1 && position <= choices->count ? (int) position - 1 : -1;
}

static _Noreturn void
refuse_name(const Choices *choices, const char *wanted)
{
	refuse_file(
	    0, core_format("there is no single %s %s", choices->noun, quoted(wanted)),
	    core_format("Give as sheet the name or the position of one of these: %s.", listed_names(choices, 0)));
}

static int
only_table(const Choices *choices)
{
	for (int least_rows = ROWS_OF_TABLE; least_rows > 0; least_rows--)
	{
		int found = -1, count = 0;

		for (int i = 0; i < choices->count; i++)
			if (choices->rows[i] >= least_rows)
				found = i, count++;
		if (count == 1)
			return found;
		if (count > 1)
			refuse_file(0,
			            core_format("%d %ss hold tables: %s", count, choices->noun,
			                        listed_names(choices, least_rows)),
			            core_format("Name one, as in sheet => '%s'.", choices->names[found]));
	}
	if (choices->count != 1)
		refuse_file(0, core_format("no %s begins with a table", choices->noun),
		            core_format("If one of these has a table further down, name it as sheet: %s.",
		                        listed_names(choices, 0)));
	return 0;
}

static Choices
new_choices(const char *noun, int room)
{
	return (Choices){noun, 0, NEW(const char *, room), NEW(int, room)};
}

static void
add_worksheet(Search *search, const Workbook *book, int index, const char *path)
{
	const Worksheet *worksheet = &book->sheets[index];

	add_sheet(search,
	          read_worksheet(book, worksheet, search->options->wants_cells, &search->tally, search->findings),
	          joined_path(path, worksheet->name));
}

static void
open_worksheets(Search *search, const ZipArchive *archive, Place place)
{
	Workbook book = open_workbook(archive, &search->tally.unpacked_bytes);
	Choices choices = new_choices("sheet", book.sheet_count);
	bool wants_all = search->options->wants_cells && !place.wanted;

	for (int i = 0; i < book.sheet_count; i++)
	{
		choices.names[choices.count++] = book.sheets[i].name;
		if (wants_all)
			add_worksheet(search, &book, i, place.path);
		else if (!place.wanted && !book.sheets[i].is_hidden)
			choices.rows[i] = rows_with_figures(&book, &book.sheets[i]);
	}
	if (wants_all)
		return;

	int chosen = place.wanted ? named_choice(&choices, place.wanted) : only_table(&choices);

	if (chosen < 0)
		refuse_name(&choices, place.wanted);
	add_worksheet(search, &book, chosen, place.path);
}

/* Folders, and what macOS adds to an archive. */
static bool
is_clutter(const char *name)
{
	const char *slash = strrchr(name, '/'), *own_name = slash ? slash + 1 : name;

	return !*own_name || *own_name == '.';
}

/* -1 for a member that can have no cells, such as a PDF document. A packed one is taken to hold a table. */
static int
rows_in_member(const ZipMember *member, char separator)
{
	if (member->obstacle)
		return ROWS_OF_TABLE;

	Scratch *scratch = scratch_open();
	Bytes top = unpack_beginning(&member->packed, BEGINNING_BYTES);
	bool is_office_document = strstr(member->name, ".doc") || strstr(member->name, ".ppt");
	int rows = -1;

	if (starts_with(top, GZIP_SIGNATURE) || (starts_with(top, ZIP_SIGNATURE) && !is_office_document) ||
	    starts_with(top, "\xff\xfe") || starts_with(top, "\xfe\xff"))
		rows = ROWS_OF_TABLE;
	else if (!other_format(top.data, top.length) && strlen(top.data) == top.length)
		rows = lines_with_figures(top.data, separator);
	scratch_close(scratch);
	return rows;
}

static void
open_member(Search *search, const ZipMember *member, Place place, const char *wanted)
{
	open_file(search, unpack_all(contents_of(member), &search->tally.unpacked_bytes),
	          (Place){joined_path(place.path, member->name), wanted, place.depth + 1});
}

/* A workbook's sheet is named as "member/sheet", or alone if no other member holds a table. */
static void
open_members(Search *search, const ZipArchive *archive, Place place)
{
	Choices choices = new_choices("member", archive->count);
	const ZipMember **members = NEW(const ZipMember *, archive->count);
	int tables = 0;

	for (const ZipMember *member = archive->members; member < archive->members + archive->count; member++)
	{
		size_t length = strlen(member->name);

		if (is_clutter(member->name))
			continue;
		if (place.wanted && strncmp(place.wanted, member->name, length) == 0 && place.wanted[length] == '/')
		{
			open_member(search, member, place, place.wanted + length + 1);
			return;
		}
		members[choices.count] = member;
		choices.names[choices.count++] = member->name;
	}

	int named = place.wanted ? named_choice(&choices, place.wanted) : -1;

	for (int i = 0; i < choices.count && named < 0; i++)
	{
		choices.rows[i] = rows_in_member(members[i], search->options->separator);
		tables += choices.rows[i] >= ROWS_OF_TABLE;
	}
	if (named >= 0)
		open_member(search, members[named], place, NULL);
	else if (place.wanted && (tables != 1 || !strstr(choices.names[only_table(&choices)], ".xls")))
		refuse_name(&choices, place.wanted);
	else if (place.wanted || !search->options->wants_cells)
		open_member(search, members[only_table(&choices)], place, place.wanted);
	else
		for (int i = 0; i < choices.count; i++)
			if (choices.rows[i] >= 0)
				open_member(search, members[i], place, NULL);
}

static void
open_archive(Search *search, Bytes file, Place place)
{
	ZipArchive archive = read_zip_directory(file);
	const char *save_again = "Open it in a spreadsheet program, and save it as .xlsx or as CSV UTF-8.";

	if (is_workbook(&archive))
		open_worksheets(search, &archive, place);
	else if (member_named(&archive, "mimetype") && member_named(&archive, "content.xml"))
		refuse_file(0, "the file is in OpenDocument format (.ods), which is not read", save_again);
	else if (member_named(&archive, "[Content_Types].xml"))
		refuse_file(0, "the file is an Office document, but no .xlsx workbook", save_again);
	else
		open_members(search, &archive, place);
}

static void
open_text(Search *search, Bytes file, Place place)
{
	const char *encoding = search->options->encoding;

	refuse_other_formats(file.data, file.length);
	if (place.wanted && strcmp(place.wanted, "1") != 0)
		refuse_file(0,
		            core_format("the file is one table in text, and has no sheet %s", quoted(place.wanted)),
		            "Leave out sheet.");
	if (!encoding)
		encoding = likely_encoding(file.data, file.length);
	if (!search->options->is_text)
		note_finding(search->findings, "encoding", 0, encoding);

	Sheet sheet = split_sheet(search->decode(file, encoding), search->options, search->findings);

	for (int i = 0; i < sheet.count; i++)
		search->tally.cells += sheet.lines[i].count;
	check_file_limit(search->tally.lines += sheet.count, MAX_FILE_LINES, "lines in a file");
	check_file_limit(search->tally.cells, MAX_FILE_CELLS, "cells in a file");
	add_sheet(search, sheet, place.path);
}

static void
open_file(Search *search, Bytes file, Place place)
{
	if (place.depth > DEEPEST_PACKING)
		refuse_file(0, "the file has archives within archives", "Unpack it, and give the table in it.");
	if (starts_with(file, GZIP_SIGNATURE))
		open_file(search, unpack_all(&(Packed){file, GZIPPED}, &search->tally.unpacked_bytes),
		          (Place){place.path, place.wanted, place.depth + 1});
	else if (starts_with(file, ZIP_SIGNATURE))
		open_archive(search, file, place);
	else
		open_text(search, file, place);
}

SheetList
open_sheets(Bytes file, const FileOptions *options, Decoder decode, Findings *findings)
{
	Search search = {options, decode, findings, .found = {0, NEW(Sheet, MAX_SHEETS)}};

	open_file(&search, file, (Place){NULL, options->sheet, 0});
	if (search.found.count == 1 && search.found.sheets[0].name)
		note_finding(findings, "sheet", 0, quoted(search.found.sheets[0].name));
	return search.found;
}
