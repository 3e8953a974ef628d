/* The text of a shared or inline string, from its runs (ECMA-376, part 1, section 18.4). */
#pragma once

#include "core/workbooks/xml_reader.h"

typedef struct RichText
{
	bool is_raised, is_phonetic;
	size_t run_start;
} RichText;

/* For the elements within a string, whose text gathers in the reader's. */
void start_in_string(XmlReader *reader, RichText *string, const char *name, const char **attributes);
void end_in_string(XmlReader *reader, RichText *string, const char *name);
/* Unescapes and trims the reader's text, which is valid until that is cleared. */
const char *finished_text(XmlReader *reader);
