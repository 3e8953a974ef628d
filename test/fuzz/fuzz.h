/* What the fuzz targets share. A target aborts if a result is unsound. An error from the core is fine. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

#include "unit/runtime.h"

typedef struct FuzzInput
{
	const uint8_t *bytes;
	size_t size, taken;
} FuzzInput;

extern FuzzInput fuzz_input;

/* A parser's target reads the text. Others take figures from the same bytes, through structured.h. */
void run_target(const char *text);

static inline void
insist(bool condition)
{
	if (!condition)
		abort();
}
