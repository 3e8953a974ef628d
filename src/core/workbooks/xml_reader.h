/* Reading a packed XML document with Expat. A document type is refused, so no entity is ever expanded. */
#pragma once

#include "core/workbooks/text_store.h"
#include "core/workbooks/unpacking.h"

typedef struct XmlReader XmlReader;

/* Names come without the prefix of their namespace. A handler may raise an error. */
struct XmlReader
{
	void (*on_start)(XmlReader *reader, const char *name, const char **attributes);
	void (*on_end)(XmlReader *reader, const char *name); /* may be NULL */
	void *state;
	bool collects_text; /* handlers switch this on and off */
	TextStore text;
	int depth;
	/*
	 * Optional, for speed. Where a tag has just ended and `shortcut_tag` follows, this may read whole
	 * elements itself, which Expat then never sees. The text ends in a zero. It returns where it stopped.
	 */
	const char *(*take_shortcut)(XmlReader *reader, const char *text);
	const char *shortcut_tag;
	struct XML_ParserStruct *parser;
	long bytes_given, bytes_reported;
};

void read_xml(XmlReader *reader, const Packed *document, double *total_unpacked);
void read_xml_beginning(XmlReader *reader, const Packed *document, size_t length);
/* An empty text if there is no such attribute. */
const char *attribute(const char **attributes, const char *name);

static inline bool
is_named(const char *name, const char *wanted)
{
	return name[0] == wanted[0] && strcmp(name, wanted) == 0;
}
