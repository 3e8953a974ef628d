#include "core/labels/plain_text.h"

static const struct
{
	uint32_t first, last;
	const char *form;
} plain_forms[] = {
    {'\t', '\r', " "},     {0x00a0, 0x00a0, " "},  {SOFT_HYPHEN, SOFT_HYPHEN, ""}, {0x00b2, 0x00b3, " "},
    {0x00b9, 0x00b9, " "}, {0x2070, 0x2079, " "},  {0x2000, 0x200a, " "},          {0x200b, 0x200f, ""},
    {0x2010, 0x2015, "-"}, {0x2019, 0x2019, "'"},  {0x2026, 0x2026, "..."},        {0x202f, 0x202f, " "},
    {0x2212, 0x2212, "-"}, {0x2264, 0x2264, "<="}, {0x2265, 0x2265, ">="},         {0x3000, 0x3000, " "},
    {0xfeff, 0xfeff, ""},
};

uint32_t
next_character(const char **text)
{
	const unsigned char *bytes = (const unsigned char *) *text;
	int length = bytes[0] < 0xc0 ? 1 : bytes[0] < 0xe0 ? 2 : bytes[0] < 0xf0 ? 3 : 4;
	uint32_t character = length == 1 ? bytes[0] : bytes[0] & (0x7f >> length);

	for (int i = 1; i < length; i++)
	{
		if ((bytes[i] & 0xc0) != 0x80)
			return (unsigned char) *(*text)++;
		character = character << 6 | (bytes[i] & 0x3f);
	}
	*text += length;
	return character;
}

const char *
plain_form(uint32_t character)
{
	if (character >= ' ' && character <= '~')
		return NULL;
	for (int i = 0; i < COUNT_OF(plain_forms); i++)
		if (character >= plain_forms[i].first && character <= plain_forms[i].last)
			return plain_forms[i].form;
	return NULL;
}

void
write_plain_text(const char *text, char *plain)
{
	size_t length = 0;

	while (*text)
	{
		const char *from = text;
		uint32_t character = next_character(&text);
		const char *form = character > '~' && text == from + 1 ? NULL : plain_form(character);

		if (character == SOFT_HYPHEN && form && length > 0 && stands_for_hyphen(plain[length - 1]))
			form = "-";

		const char *end = form ? form + strlen(form) : text;

		for (const char *at = form ? form : from; at < end; at++)
			if (*at != ' ' || (length > 0 && plain[length - 1] != ' '))
				plain[length++] = *at;
	}
	plain[length - (length > 0 && plain[length - 1] == ' ')] = '\0';
}

static bool
is_within(uint32_t character, uint32_t first, uint32_t last)
{
	return character >= first && character <= last;
}

/* Each capital here and its small letter take two bytes. */
static uint32_t
small_letter(uint32_t letter)
{
	if ((is_within(letter, 0xc0, 0xde) && letter != 0xd7) || is_within(letter, 0x391, 0x3a9) ||
	    is_within(letter, 0x410, 0x42f))
		return letter + 0x20;
	if (is_within(letter, 0x100, 0x12f) || is_within(letter, 0x14a, 0x177))
		return letter | 1;
	if (is_within(letter, 0x139, 0x148) || is_within(letter, 0x179, 0x17e))
		return letter + letter % 2;
	return letter;
}

char *
lower_case(const char *text)
{
	char *lower = core_format("%s", text);

	for (const char *at = text; *at;)
	{
		char *place = lower + (at - text);
		const char *from = at;
		uint32_t character = next_character(&at), small = small_letter(character);

		if (at == from + 1 && is_within(character, 'A', 'Z'))
			*place = (char) (character - 'A' + 'a');
		else if (at == from + 2 && small != character)
		{
			place[0] = (char) (0xc0 | small >> 6);
			place[1] = (char) (0x80 | (small & 0x3f));
		}
	}
	return lower;
}
