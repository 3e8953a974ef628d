#include "core/text/labels.h"

/* No replacement is longer than what it replaces. */
static const struct
{
	const char *from, *to;
} replacements[] = {
    {"\u00a0", " "},  {"\u2007", " "},  {"\u2009", " "}, {"\u202f", " "},   {"\t", " "},
    {"\r", " "},      {"\n", " "},      {"\u200b", ""},  {"\ufeff", ""},    {"\u2010", "-"},
    {"\u2011", "-"},  {"\u2012", "-"},  {"\u2013", "-"}, {"\u2014", "-"},   {"\u2212", "-"},
    {"\u2264", "<="}, {"\u2265", ">="}, {"\u2019", "'"}, {"\u2026", "..."},
};

char *
plain_text(const char *text)
{
	char *plain = NEW(char, strlen(text) + 1);
	size_t length = 0;

	while (*text)
	{
		char own[] = {(char) (*text >= 'A' && *text <= 'Z' ? *text - 'A' + 'a' : *text), '\0'};
		const char *to = own;
		size_t taken = 1;

		for (int i = 0; (*text < ' ' || *text > '~') && i < COUNT_OF(replacements); i++)
			if (strncmp(text, replacements[i].from, strlen(replacements[i].from)) == 0)
			{
				to = replacements[i].to;
				taken = strlen(replacements[i].from);
			}
		text += taken;
		for (; *to; to++)
			if (*to != ' ' || (length > 0 && plain[length - 1] != ' '))
				plain[length++] = *to;
	}
	if (length > 0 && plain[length - 1] == ' ')
		plain[length - 1] = '\0';
	return plain;
}
