/* ICD-10 codes as registers hold them. */
#pragma once

#include "core/labels/plain_text.h"

#define CODE_CATEGORIES 2600
#define NO_SUBDIVISION 10

typedef struct Code
{
	int category;    /* A00 is 0, and Z99 the last; -1 for an empty code */
	int subdivision; /* the digit after the point */
	char rest[4];    /* what national versions add to that */
} Code;

/* From UTF-8. What is no code is an error that says what it looks like. */
Code read_any_code(const char *text, size_t length);
const char *code_text(Code code);

/* Takes the tidy forms I21, I219 and I21.9 quickly, as it may be called for ten million rows. */
static inline bool
read_tidy_code(const char *text, size_t length, Code *code)
{
	if (length < 3 || length > 5 || text[0] < 'A' || text[0] > 'Z' || !is_digit(text[1]) ||
	    !is_digit(text[2]) || !is_digit(text[length - 1]) || (length == 5 && text[3] != '.') ||
	    (text[0] == 'E' && text[1] >= '8'))
		return false;
	*code = (Code){(text[0] - 'A') * 100 + (text[1] - '0') * 10 + text[2] - '0',
	               length == 3 ? NO_SUBDIVISION : text[length - 1] - '0'};
	return true;
}
