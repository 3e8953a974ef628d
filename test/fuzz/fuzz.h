#pragma once

#include <stdbool.h>
#include <stdlib.h>

#include "unit/runtime.h"

/* Each target parses the text, and aborts if the result is unsound. An error from the parser is fine. */
void parse(const char *text);

static inline void
insist(bool condition)
{
	if (!condition)
		abort();
}
