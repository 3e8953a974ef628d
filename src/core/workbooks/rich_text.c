#include "core/workbooks/rich_text.h"

#include <stdlib.h>

#include "core/files/sheet.h"
#include "core/labels/plain_text.h"

#define ESCAPE_LENGTH 7 /* as in _x000D_ */

void
start_in_string(XmlReader *reader, RichText *string, const char *name, const char **attributes)
{
	if (is_named(name, "t"))
	{
		reader->collects_text = !string->is_phonetic;
		string->run_start = reader->text.length;
	}
	else if (is_named(name, "r"))
		string->is_raised = false;
	else if (is_named(name, "vertAlign"))
		string->is_raised = is_named(attribute(attributes, "val"), "superscript");
	else if (is_named(name, "rPh"))
		string->is_phonetic = true;
}

/* The number of a footnote must not join the year or age before it. */
static void
raise_digits(TextStore *text, size_t from)
{
	static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
	const char *run = core_format("%s", text->data + from);

	text->data[text->length = from] = '\0';
	for (const char *at = run; *at; at++)
		if (is_digit(*at))
			append_text(text, raised[*at - '0'], strlen(raised[*at - '0']));
		else
			append_text(text, *at == ',' ? " " : at, 1);
}

void
end_in_string(XmlReader *reader, RichText *string, const char *name)
{
	if (is_named(name, "t"))
	{
		if (string->is_raised && reader->collects_text)
			raise_digits(&reader->text, string->run_start);
		reader->collects_text = string->is_raised = false;
	}
	else if (is_named(name, "rPh"))
		string->is_phonetic = false;
}

/* Spreadsheets escape control characters, and an underscore that would start an escape. Zero for none. */
static char
escaped_character(const char *at)
{
	if (strncmp(at, "_x00", 4) != 0 || strspn(at + 4, "0123456789abcdefABCDEF") != 2 || at[6] != '_')
		return '\0';

	long code = strtol(at + 4, NULL, 16);

	return (char) (code < 0x80 ? code : 0);
}

const char *
finished_text(XmlReader *reader)
{
	char *text = reader->text.data, *out = text;

	for (const char *at = text; *at;)
	{
		char escaped = escaped_character(at), character = (char) (escaped ? escaped : *at);

		at += escaped ? ESCAPE_LENGTH : 1;
		if (character != '\r' || *at != '\n')
			*out++ = (char) (character == '\r' ? '\n' : character);
	}
	return trimmed_cell(text, out);
}
