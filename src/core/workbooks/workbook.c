#include "core/workbooks/workbook.h"

#include <stdlib.h>

#include "core/base/checks.h"
#include "core/base/limits.h"
#include "core/files/findings.h"
#include "core/workbooks/rich_text.h"

#define WORKBOOK_PART "xl/workbook.xml"
#define RELATIONSHIPS_PART "xl/_rels/workbook.xml.rels"
/* Spreadsheet programs allow a few hundred formats of the user's own. */
#define FORMAT_IDS 65536

typedef struct Opening
{
	const ZipArchive *archive;
	Workbook book;
	const char **sheet_ids;
	const ZipMember *strings_part, *styles_part;
	int relationships, string_room, style_room;
	RichText string;
	NumberFormat *formats; /* by their ids */
	bool in_format_list, in_cell_styles;
} Opening;

bool
is_workbook(const ZipArchive *archive)
{
	return member_named(archive, WORKBOOK_PART) != NULL;
}

static void
start_in_workbook(XmlReader *reader, const char *name, const char **attributes)
{
	Opening *opening = reader->state;
	Workbook *book = &opening->book;

	if (is_named(name, "workbookPr") && *attribute(attributes, "date1904"))
		book->counts_from_1904 = strchr("1t", attribute(attributes, "date1904")[0]) != NULL;
	if (!is_named(name, "sheet"))
		return;

	const char *state = attribute(attributes, "state");

	check_file_limit(book->sheet_count + 1, MAX_SHEETS, "sheets in a workbook");
	check_label_length(strlen(attribute(attributes, "name")) + strlen(attribute(attributes, "id")));
	opening->sheet_ids[book->sheet_count] = core_format("%s", attribute(attributes, "id"));
	book->sheets[book->sheet_count++] = (Worksheet){core_format("%s", attribute(attributes, "name")), NULL,
	                                                *state && !is_named(state, "visible")};
}

static const ZipMember *
target_of(const Opening *opening, const char **attributes)
{
	const char *target = attribute(attributes, "Target");

	check_label_length(strlen(target));
	return member_named(opening->archive, *target == '/' ? target + 1 : core_format("xl/%s", target));
}

static void
start_in_relationships(XmlReader *reader, const char *name, const char **attributes)
{
	Opening *opening = reader->state;
	const char *kind = strrchr(attribute(attributes, "Type"), '/');

	if (!kind || !is_named(name, "Relationship"))
		return;
	check_file_limit(++opening->relationships, MAX_ARCHIVE_MEMBERS, "members of an archive");
	if (is_named(kind, "/sharedStrings"))
		opening->strings_part = target_of(opening, attributes);
	if (is_named(kind, "/styles"))
		opening->styles_part = target_of(opening, attributes);
	if (!is_named(kind, "/worksheet"))
		return;

	const ZipMember *part = target_of(opening, attributes);

	if (!part)
		refuse_damaged("a sheet of the workbook is missing");
	for (int i = 0; i < opening->book.sheet_count; i++)
		if (is_named(opening->sheet_ids[i], attribute(attributes, "Id")))
			opening->book.sheets[i].part = part;
}

static void
start_in_strings(XmlReader *reader, const char *name, const char **attributes)
{
	start_in_string(reader, &((Opening *) reader->state)->string, name, attributes);
}

static void
end_in_strings(XmlReader *reader, const char *name)
{
	Opening *opening = reader->state;
	Workbook *book = &opening->book;

	end_in_string(reader, &opening->string, name);
	if (!is_named(name, "si"))
		return;
	if (book->string_count == opening->string_room)
		book->string_offsets = core_resize(book->string_offsets, opening->string_room *= 2, sizeof(uint32_t));
	book->string_offsets[book->string_count++] = store_text(&book->strings, finished_text(reader));
	clear_texts(&reader->text);
}

static void
start_in_styles(XmlReader *reader, const char *name, const char **attributes)
{
	Opening *opening = reader->state;
	Workbook *book = &opening->book;
	long id = strtol(attribute(attributes, "numFmtId"), NULL, 10);

	id = id >= 0 && id < FORMAT_IDS ? id : 0;
	/* Other lists have elements of the same names. */
	if (reader->depth == 2)
	{
		opening->in_format_list = is_named(name, "numFmts");
		opening->in_cell_styles = is_named(name, "cellXfs");
	}
	if (opening->in_format_list && is_named(name, "numFmt"))
		opening->formats[id] = custom_format(attribute(attributes, "formatCode"));
	if (!opening->in_cell_styles || !is_named(name, "xf"))
		return;
	if (book->style_count == opening->style_room)
		book->style_formats =
		    core_resize(book->style_formats, opening->style_room *= 2, sizeof(NumberFormat));
	book->style_formats[book->style_count++] = opening->formats[id];
}

static void
read_part(XmlReader reader, const ZipMember *part, double *total_unpacked)
{
	if (part)
		read_xml(&reader, contents_of(part), total_unpacked);
}

Workbook
open_workbook(const ZipArchive *archive, double *total_unpacked)
{
	Opening opening = {archive,
	                   {.sheets = NEW(Worksheet, MAX_SHEETS),
	                    .strings = new_text_store(),
	                    .string_offsets = NEW(uint32_t, 1),
	                    .style_formats = NEW(NumberFormat, 1)},
	                   NEW(const char *, MAX_SHEETS),
	                   .string_room = 1,
	                   .style_room = 1,
	                   .formats = NEW(NumberFormat, FORMAT_IDS)};

	for (int id = 0; id < FORMAT_IDS; id++)
		opening.formats[id] = built_in_format(id);
	read_part((XmlReader){start_in_workbook, NULL, &opening}, member_named(archive, WORKBOOK_PART),
	          total_unpacked);
	read_part((XmlReader){start_in_relationships, NULL, &opening}, member_named(archive, RELATIONSHIPS_PART),
	          total_unpacked);
	read_part((XmlReader){start_in_strings, end_in_strings, &opening}, opening.strings_part, total_unpacked);
	read_part((XmlReader){start_in_styles, NULL, &opening}, opening.styles_part, total_unpacked);
	return opening.book;
}
