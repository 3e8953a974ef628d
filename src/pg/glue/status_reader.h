/* A status read back from the text of a stored value. */
#pragma once

#include "core/base/statuses.h"
#include "pg/glue/call.h"

/* Where a status has no room even for its codes, their numbers follow this as a set, in hexadecimal digits.
 */
#define CODE_SET_PREFIX "and_"

/* Each note keeps its words. Text with no code is from 0.1.0 or 0.2.0, or was written by hand. */
Status read_status(const char *text);

/* The same for a value of type text, whose size is checked first. */
Status status_of_datum(Datum value);

/* An unknown name is an error. */
StatusName code_called(const char *name);

/* The length of the word in "[word]", if it has the letters of a code; otherwise zero. */
size_t bracketed_word_length(const char *open);
