#include "core/workbooks/xml_reader.h"

#include <expat.h>

#include "core/base/limits.h"
#include "core/files/findings.h"

#define PIECE_BYTES 65536
/* A workbook needs a small part of each. */
#define MOST_PARSER_BYTES 8000000
#define DEEPEST_NESTING 100

/*
 * Expat's memory is the host's, so an error or a cancel may abandon a parser and leaks nothing. Its hooks
 * take no context, and one parser runs at a time.
 */
static size_t parser_bytes;

static void *
reallocate(void *block, size_t size)
{
	parser_bytes += size;
	if (size > MOST_PARSER_BYTES || parser_bytes > MOST_PARSER_BYTES)
		refuse_damaged("its XML has more names, or longer tags, than a workbook has");
	return block ? core_resize(block, size, 1) : core_alloc(size, 1);
}

static void *
allocate(size_t size)
{
	return reallocate(NULL, size);
}

static void
leave_to_host(void *block)
{
}

static const char *
local_name(const char *name)
{
	for (const char *at = name; *at; at++)
		if (*at == ':')
			return at + 1;
	return name;
}

const char *
attribute(const char **attributes, const char *name)
{
	for (; *attributes; attributes += 2)
		if (is_named(local_name(attributes[0]), name))
			return attributes[1];
	return "";
}

static void
note_end_of_tag(XmlReader *reader)
{
	reader->bytes_reported =
	    XML_GetCurrentByteIndex(reader->parser) + XML_GetCurrentByteCount(reader->parser);
}

static void
start_element(void *context, const char *name, const char **attributes)
{
	XmlReader *reader = context;

	if (++reader->depth > DEEPEST_NESTING)
		refuse_damaged("its XML is nested deeper than a workbook's");
	note_end_of_tag(reader);
	reader->on_start(reader, local_name(name), attributes);
}

static void
end_element(void *context, const char *name)
{
	XmlReader *reader = context;

	reader->depth--;
	note_end_of_tag(reader);
	if (reader->on_end)
		reader->on_end(reader, local_name(name));
}

static void
add_characters(void *context, const char *text, int length)
{
	XmlReader *reader = context;

	if (reader->collects_text)
		append_text(&reader->text, text, length);
}

static void
refuse_document_type(void *context, const char *name, const char *system_id, const char *public_id,
                     int has_subset)
{
	refuse_file(0, "the workbook's XML declares a document type, which could define entities",
	            "Open the workbook in a spreadsheet program, and save it again.");
}

static void
parse(XmlReader *reader, const char *text, const char *end, bool is_last)
{
	reader->bytes_given += end - text;
	if (XML_Parse(reader->parser, text, (int) (end - text), is_last) != XML_STATUS_OK)
		refuse_damaged(
		    core_format("its XML has an error (%s)", XML_ErrorString(XML_GetErrorCode(reader->parser))));
}

static void
parse_piece(XmlReader *reader, const char *text, const char *end)
{
	for (const char *tag; reader->take_shortcut && (tag = strstr(text + (text < end), reader->shortcut_tag));)
	{
		parse(reader, text, tag, false);
		text = tag;
		/* Otherwise the tag may stand in a comment or a text. */
		if (reader->bytes_reported != reader->bytes_given)
			break;
		text = reader->take_shortcut(reader, tag);
	}
	parse(reader, text, end, false);
}

static void
read_up_to(XmlReader *reader, const Packed *document, size_t most, double *total_unpacked)
{
	static const XML_Memory_Handling_Suite memory = {allocate, reallocate, leave_to_host};
	Unpacker *unpacker = start_unpacking(document, total_unpacked);

	parser_bytes = 0;

	XML_Parser parser = XML_ParserCreate_MM(NULL, &memory, NULL);
	char *piece = NEW(char, PIECE_BYTES + 1);

	reader->text = new_text_store();
	reader->parser = parser;
	XML_SetUserData(parser, reader);
	XML_SetElementHandler(parser, start_element, end_element);
	XML_SetCharacterDataHandler(parser, add_characters);
	XML_SetStartDoctypeDeclHandler(parser, refuse_document_type);
	for (size_t done = 0, length = 1; length > 0 && done < most; done += length)
	{
		length = unpack_piece(unpacker, piece, PIECE_BYTES);
		piece[length] = '\0';
		if (length > 0)
			parse_piece(reader, piece, piece + length);
		else
			parse(reader, piece, piece, true);
	}
}

void
read_xml(XmlReader *reader, const Packed *document, double *total_unpacked)
{
	check_file_limit(*total_unpacked + document->size, MAX_FILE_BYTES, "bytes in a file when it is unpacked");
	read_up_to(reader, document, SIZE_MAX, total_unpacked);
}

void
read_xml_beginning(XmlReader *reader, const Packed *document, size_t length)
{
	double total_unpacked = 0;

	read_up_to(reader, document, length, &total_unpacked);
}
