/* An input that is packed is opened as it is. Any other gives the parts of a workbook, between form feeds. */
#include "fuzz/fuzz.h"

#include <zlib.h>

#include "core/files/audit.h"
#include "core/files/reader.h"
#include "core/workbooks/containers.h"

#define PART_COUNT 5
#define ROOM_FOR_RECORDS 2000

static const char *const part_names[PART_COUNT] = {"xl/sheet.xml", "xl/strings.xml", "xl/styles.xml",
                                                   "xl/workbook.xml", "xl/_rels/workbook.xml.rels"};
static const char *const usual_parts[PART_COUNT] = {
    "<a/>", "<a><si><t>age</t></si><si><t>deaths</t></si></a>",
    "<a><cellXfs><xf/><xf numFmtId='14'/></cellXfs></a>", "<a><sheet name='A' id='1'/></a>",
    ("<a><Relationship Id='1' Type='/worksheet' Target='sheet.xml'/><Relationship Type='/styles' "
     "Target='styles.xml'/><Relationship Type='/sharedStrings' Target='strings.xml'/></a>")};

static void
put_field(char *at, size_t value, int width)
{
	for (int i = 0; i < width; i++)
		at[i] = (char) (value >> (8 * i));
}

static char *
put_text(char *at, const char *text, size_t length)
{
	return (char *) memcpy(at, text, length) + length;
}

/* An archive whose checksums are right, as a mutated one's never are. */
static Bytes
stored_archive(const char *text)
{
	char *start = NEW(char, strlen(text) + ROOM_FOR_RECORDS), *end = start;
	char *directory = NEW(char, ROOM_FOR_RECORDS), *entry = directory;

	for (int i = 0; i < PART_COUNT; i++)
	{
		const char *part = *text ? text : usual_parts[i];
		size_t length = strcspn(part, "\f"), name_length = strlen(part_names[i]);

		text += *text ? length + (text[length] != '\0') : 0;
		put_text(entry, "PK\1\2", 4);
		put_field(entry + 16, crc32(0, (const Bytef *) part, (uInt) length), 4);
		put_field(entry + 20, length, 4);
		put_field(entry + 24, length, 4);
		put_field(entry + 28, name_length, 2);
		put_field(entry + 42, end - start, 4);
		entry = put_text(entry + 46, part_names[i], name_length);
		put_text(end, "PK\3\4", 4);
		end = put_text(end + 30, part, length);
	}

	char *last_record = put_text(end, directory, entry - directory);

	put_text(last_record, "PK\5\6", 4);
	put_field(last_record + 10, PART_COUNT, 2);
	put_field(last_record + 16, end - start, 4);
	return (Bytes){start, last_record + 22 - start};
}

static const char *
as_it_stands(Bytes text, const char *encoding)
{
	return memcpy(NEW(char, text.length + 1), text.data, text.length);
}

void
run_target(const char *text)
{
	Bytes file = {text, fuzz_input.size};
	bool is_packed = starts_with(file, "PK") || starts_with(file, "\x1f\x8b");
	FileOptions options = {.wants_cells = file.length % 2, .open_age = NAN, .to_age = NAN};
	Findings findings = new_findings();
	SheetList found = open_sheets(is_packed ? file : stored_archive(text), &options, as_it_stands, &findings);

	for (const Sheet *sheet = found.sheets; sheet < found.sheets + found.count; sheet++)
		for (int i = 0; i < sheet->count; i++)
			for (int k = 0; k < sheet->lines[i].count; k++)
				insist(strlen(sheet->lines[i].cells[k]) <= MAX_FILE_BYTES);
	if (!options.wants_cells)
		audit_table(read_table(found.sheets[0], &options, &findings), &findings);
}
