#include "core/causes/icd10.h"

#define LONGEST_CODE 40
#define DIGITS "0123456789"

/* In capitals, with a point for a comma, and without spaces and the marks of the dagger system. */
static void
tidy(const char *text, size_t length, char *tidied)
{
	static const char *const dropped[] = {" ", "\t", "\r",       "\n",           "*",
	                                      "+", "!",  "\xC2\xA0", "\xE2\x80\xA0", "\xE2\x80\xAF"};

	for (size_t at = 0, skipped; at < length; at += skipped ? skipped : 1)
	{
		skipped = 0;
		for (int k = 0; k < COUNT_OF(dropped); k++)
			if (length - at >= strlen(dropped[k]) && memcmp(text + at, dropped[k], strlen(dropped[k])) == 0)
				skipped = strlen(dropped[k]);
		if (skipped)
			continue;
		*tidied = text[at];
		if (*tidied >= 'a' && *tidied <= 'z')
			*tidied = (char) (*tidied - 'a' + 'A');
		if (*tidied == ',')
			*tidied = '.';
		tidied++;
	}
	*tidied = '\0';
}

static bool
is_letter(char c)
{
	return c >= 'A' && c <= 'Z';
}

static bool
starts_as_code(const char *text)
{
	return is_letter(text[0]) && is_digit(text[1]) && is_digit(text[2]);
}

/*
 * ICD-9's external causes run from E800 to E999. ICD-10's chapter IV has no E81 or E82, and ends at E90,
 * which has no subdivisions.
 */
static bool
is_icd9(const char *text)
{
	if (is_digit(text[0]))
		return strspn(text, DIGITS) >= 3 && !text[strspn(text, DIGITS ".X-")];
	if (text[0] != 'E' || !starts_as_code(text) || text[1] < '8')
		return false;

	int category = 10 * (text[1] - '0') + text[2] - '0';

	return category > 90 ||
	       (is_digit(text[3]) && (category == 81 || category == 82 || category == 90 || text[4] == '.'));
}

static const char *
likeness(const char *text)
{
	if (is_icd9(text))
		return "an ICD-9 code";
	for (const char *rest = text + 3; starts_as_code(text) && *rest; rest++)
		if (starts_as_code(rest) || (*rest == '-' && is_digit(rest[1])))
			return strchr(text, '-') ? "a range of codes" : "several codes";
	if ((is_letter(text[0]) || is_digit(text[0])) && is_letter(text[1]) && is_digit(text[2]) && text[3] &&
	    strlen(text) <= 7)
		return "an ICD-11 code";
	return starts_as_code(text) && strlen(text) > 8 ? "a code with its title" : "other text";
}

/* After the category: digits, perhaps with a point before them and fillers or an American extension after. */
static bool
read_subdivision(const char *text, Code *code)
{
	text += *text == '.';

	size_t digits = strspn(text, DIGITS), fillers = strspn(text + digits, "X-_");
	const char *end = text + digits + fillers;

	if (digits > 3 || (*end && !(digits + fillers == 3 && is_letter(*end) && !end[1])))
		return false;
	code->subdivision = digits > 0 ? *text - '0' : NO_SUBDIVISION;
	if (digits > 1)
		memcpy(code->rest, text + 1, digits - 1);
	return true;
}

Code
read_any_code(const char *text, size_t length)
{
	char tidied[LONGEST_CODE + 1] = "?";
	Code code = {-1, NO_SUBDIVISION};

	while (length > 0 && text[length - 1] == ' ')
		length--;
	if (length <= LONGEST_CODE)
		tidy(text, length, tidied);
	if (!*tidied)
		return code;
	if (!starts_as_code(tidied) || is_icd9(tidied) || !read_subdivision(tidied + 3, &code))
		core_fail(FAULT_SYNTAX,
		          "ICD-10 codes look like I21, I219 or I21.9. Give the underlying cause alone, and NULL if "
		          "it is unknown.",
		          "invalid ICD-10 code \"%s\": it looks like %s",
		          core_shown_text(core_format("%.*s", (int) length, text)), likeness(tidied));
	code.category = (tidied[0] - 'A') * 100 + (tidied[1] - '0') * 10 + tidied[2] - '0';
	return code;
}

const char *
code_text(Code code)
{
	const char *category = core_format("%c%02d", 'A' + code.category / 100, code.category % 100);

	return code.subdivision == NO_SUBDIVISION ? category
	                                          : core_format("%s.%d%s", category, code.subdivision, code.rest);
}
