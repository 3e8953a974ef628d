#include "core/workbooks/plain_cell.h"

#include "core/labels/plain_text.h"

#define LARGEST_STYLE 1000000

static inline bool
take(const char **text, const char *wanted)
{
	const char *at = *text;

	for (; *wanted; at++, wanted++)
		if (*at != *wanted)
			return false;
	*text = at;
	return true;
}

static inline bool
is_part_of_number(char character)
{
	return is_digit(character) || character == '.' || character == '-' || character == 'E';
}

const char *
scan_plain_cell(const char *text, PlainCell *cell)
{
	int length = 0;

	if (!take(&text, "<c r=\"") || *text == '"')
		return NULL;
	*cell = (PlainCell){text};
	while (is_digit(*text) || (*text >= 'A' && *text <= 'Z'))
		text++;
	if (take(&text, "\" s=\""))
		for (; is_digit(*text) && cell->style < LARGEST_STYLE; text++)
			cell->style = 10 * cell->style + (*text - '0');
	cell->is_shared_string = take(&text, "\" t=\"s");
	if (!cell->is_shared_string)
		take(&text, "\" t=\"n");
	if (take(&text, "\"/>"))
		return text;
	if (!take(&text, "\"><v>"))
		return NULL;
	while (length < LONGEST_PLAIN_VALUE && is_part_of_number(*text))
		cell->value[length++] = *text++;
	return take(&text, "</v></c>") ? text : NULL;
}
