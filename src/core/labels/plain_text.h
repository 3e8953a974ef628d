/* UTF-8 text without the differences of typography and letter case. */
#pragma once

#include "core/base/runtime.h"

#define SOFT_HYPHEN 0x00ad

/* Takes the next character. A byte that starts none stands for itself. */
uint32_t next_character(const char **text);
/* The ASCII that a typographic space, dash, sign or footnote mark stands for, or NULL. It is never the longer
 * one. */
const char *plain_form(uint32_t character);
/* Writes the text with those forms, and with spaces single and trimmed. `plain` needs as much room. */
void write_plain_text(const char *text, char *plain);
/* Of the Latin, Greek and Cyrillic letters, whatever the server's locale. */
char *lower_case(const char *text);

static inline bool
is_digit(char character)
{
	return character >= '0' && character <= '9';
}

/* Within a word a soft hyphen is nothing. After a number or a space, it was typed for a hyphen. */
static inline bool
stands_for_hyphen(char before_soft_hyphen)
{
	return is_digit(before_soft_hyphen) || before_soft_hyphen == ' ';
}
