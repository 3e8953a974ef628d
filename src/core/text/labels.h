/* Reading age labels and counts as statistical offices write them. Both take UTF-8. */
#pragma once

#include "core/base/support.h"

typedef enum Reading
{
	READ_VALUE,
	READ_MISSING,
	READ_INVALID,
	READ_AMBIGUOUS,
	READ_DATE
} Reading;

/* The end is infinite for an open band. */
Reading read_age_label(const char *label, double *age, double *end);
/* The decimal mark is '.', ',' or 0 if it is not known. */
Reading read_count(const char *text, char decimal_mark, double *count);

/* In lower case, with typographic spaces, dashes and signs in ASCII, and spaces single and trimmed. */
char *plain_text(const char *text);
