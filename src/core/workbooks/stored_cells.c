#include "core/workbooks/stored_cells.h"

#include <stdlib.h>

#include "core/labels/plain_text.h"
#include "core/workbooks/plain_cell.h"
#include "core/workbooks/rich_text.h"

/* The size of a spreadsheet's grid. */
#define GRID_ROWS 1048576
#define GRID_COLUMNS 16384
#define TOP_OF_SHEET_BYTES 131072
#define LONGEST_EXACT_INTEGER 15
#define ROW_DEPTH 3 /* within worksheet and sheetData */

typedef enum ValueType
{
	NUMBER_VALUE,
	STRING_INDEX,
	TRUTH_VALUE,
	DATE_VALUE,
	TEXT_VALUE
} ValueType;

typedef struct SheetReading
{
	const Workbook *book;
	StoredCells found;
	int room, merged_room;
	/* Of the cell that is open. */
	CellPlace place;
	ValueType type;
	NumberFormat format;
	bool in_cell, has_formula;
	RichText string;
} SheetReading;

/* Takes a reference such as AB12, or a row's number alone, off the text. */
static CellPlace
take_reference(const char **text)
{
	CellPlace place = {0, 0};

	for (; **text >= 'A' && **text <= 'Z' && place.column <= GRID_COLUMNS; ++*text)
		place.column = 26 * place.column + (**text - 'A' + 1);
	for (; is_digit(**text) && place.row <= GRID_ROWS; ++*text)
		place.row = 10 * place.row + (**text - '0');
	return (CellPlace){place.row - 1, place.column - 1};
}

static CellPlace
within_grid(CellPlace place)
{
	if (place.row < 0 || place.row >= GRID_ROWS || place.column < 0 || place.column >= GRID_COLUMNS)
		refuse_damaged("a cell lies outside the sheet");
	return place;
}

static ValueType
type_named(const char *name)
{
	if (!*name || is_named(name, "n"))
		return NUMBER_VALUE;
	if (is_named(name, "s"))
		return STRING_INDEX;
	if (is_named(name, "b"))
		return TRUTH_VALUE;
	return is_named(name, "d") ? DATE_VALUE : TEXT_VALUE;
}

/* A cell with no reference follows the one before it. */
static void
start_cell(SheetReading *reading, const char *reference, long style, ValueType type)
{
	reading->place.column++;
	reading->place = within_grid(*reference ? take_reference(&reference) : reading->place);
	reading->type = type;
	reading->format = style >= 0 && style < reading->book->style_count ? reading->book->style_formats[style]
	                                                                   : (NumberFormat){AS_NUMBER};
	reading->in_cell = true;
	reading->has_formula = false;
}

static void
start_row(SheetReading *reading, const char *number)
{
	int row = *number ? take_reference(&number).row : reading->place.row + 1;

	reading->place = (CellPlace){within_grid((CellPlace){row, 0}).row, -1};
}

static void
add_merged_range(SheetReading *reading, const char *reference)
{
	StoredCells *found = &reading->found;
	MergedRange range = {.first = within_grid(take_reference(&reference))};

	if (*reference++ != ':')
		return;
	range.last = within_grid(take_reference(&reference));
	if (found->merged_count == reading->merged_room)
		found->merged = core_resize(found->merged, reading->merged_room *= 2, sizeof(MergedRange));
	found->merged[found->merged_count++] = range;
}

static void
start_in_sheet(XmlReader *reader, const char *name, const char **attributes)
{
	SheetReading *reading = reader->state;

	if (is_named(name, "c"))
		start_cell(reading, attribute(attributes, "r"), strtol(attribute(attributes, "s"), NULL, 10),
		           type_named(attribute(attributes, "t")));
	else if (reading->in_cell && is_named(name, "v"))
		reader->collects_text = true;
	else if (reading->in_cell && is_named(name, "f"))
		reading->has_formula = true;
	else if (reading->in_cell)
		start_in_string(reader, &reading->string, name, attributes);
	else if (is_named(name, "row") && reader->depth == ROW_DEPTH)
		start_row(reading, attribute(attributes, "r"));
	else if (is_named(name, "mergeCell"))
		add_merged_range(reading, attribute(attributes, "ref"));
}

static void
add_cell(SheetReading *reading, CellKind kind, uint32_t offset)
{
	StoredCells *found = &reading->found;

	if (!found->stores[kind].data[offset])
		return;
	if (found->count == reading->room)
		found->cells = core_resize(found->cells, reading->room *= 2, sizeof(StoredCell));
	found->cells[found->count++] = (StoredCell){reading->place, kind, offset};
}

static void
add_own_cell(SheetReading *reading, CellKind kind, const char *text)
{
	add_cell(reading, kind, store_text(&reading->found.stores[kind], text));
}

static void
add_number(SheetReading *reading, const char *text)
{
	size_t digits = strspn(text, "0123456789");
	char *end, shown[LONGEST_SHOWN_NUMBER];

	if (!text[digits] && digits <= LONGEST_EXACT_INTEGER && reading->format.kind == AS_NUMBER)
	{
		add_own_cell(reading, NUMBER_CELL, text);
		return;
	}

	double number = strtod(text, &end);

	if (*end || !isfinite(number))
		add_own_cell(reading, OWN_TEXT, text);
	else if (show_number(number, reading->format, reading->book->counts_from_1904, shown))
		add_own_cell(reading, NUMBER_CELL, shown);
	else
		add_own_cell(reading, OWN_TEXT, shown);
}

static void
add_shared_string(SheetReading *reading, const char *text)
{
	char *end;
	long index = strtol(text, &end, 10);

	if (*end || index < 0 || index >= reading->book->string_count)
		refuse_damaged("a cell's text is missing from the workbook");
	add_cell(reading, SHARED_TEXT, reading->book->string_offsets[index]);
}

static void
end_cell(SheetReading *reading, const char *text)
{
	reading->in_cell = false;
	if (!*text && reading->has_formula && reading->type != TEXT_VALUE && reading->found.bare_formulas++ == 0)
		reading->found.first_bare_line = reading->place.row + 1;
	if (!*text)
		return;
	if (reading->type == NUMBER_VALUE)
		add_number(reading, text);
	else if (reading->type == STRING_INDEX)
		add_shared_string(reading, text);
	else if (reading->type == TRUTH_VALUE)
		add_own_cell(reading, OWN_TEXT, *text == '0' ? "FALSE" : "TRUE");
	else if (reading->type == DATE_VALUE && strstr(text, "T00:00:00"))
		add_own_cell(reading, OWN_TEXT, core_format("%.*s", (int) strcspn(text, "T"), text));
	else
		add_own_cell(reading, OWN_TEXT, text);
}

static void
end_in_sheet(XmlReader *reader, const char *name)
{
	SheetReading *reading = reader->state;

	if (!reading->in_cell)
		return;
	if (is_named(name, "v"))
		reader->collects_text = false;
	else if (is_named(name, "c"))
	{
		end_cell(reading, finished_text(reader));
		clear_texts(&reader->text);
	}
	else
		end_in_string(reader, &reading->string, name);
}

/* Through Expat, the plain cells of a large sheet would take most of the time. */
static const char *
take_plain_cells(XmlReader *reader, const char *text)
{
	SheetReading *reading = reader->state;
	PlainCell cell;

	for (const char *next;
	     !reading->in_cell && reader->depth == ROW_DEPTH && (next = scan_plain_cell(text, &cell));
	     text = next)
	{
		start_cell(reading, cell.reference, cell.style, cell.is_shared_string ? STRING_INDEX : NUMBER_VALUE);
		end_cell(reading, cell.value);
	}
	return text;
}

StoredCells
read_stored_cells(const Workbook *book, const Worksheet *sheet, double *total_unpacked)
{
	SheetReading reading = {book,
	                        {.cells = NEW(StoredCell, 1),
	                         .merged = NEW(MergedRange, 1),
	                         .stores = {book->strings, new_text_store(), new_text_store()}},
	                        .room = 1,
	                        .merged_room = 1,
	                        .place = {-1, -1}};
	XmlReader reader = {start_in_sheet, end_in_sheet, &reading, .take_shortcut = take_plain_cells,
	                    .shortcut_tag = "<c r="};

	if (sheet->part && total_unpacked)
		read_xml(&reader, contents_of(sheet->part), total_unpacked);
	else if (sheet->part)
		read_xml_beginning(&reader, contents_of(sheet->part), TOP_OF_SHEET_BYTES);
	return reading.found;
}
