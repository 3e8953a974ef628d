/* What a cell's number format makes of its number, as far as that changes its meaning. It never rounds. */
#pragma once

#include "core/base/runtime.h"

typedef enum FormatKind
{
	AS_NUMBER,
	AS_YEAR,
	AS_MONTH,
	AS_DATE,
	AS_CODE,    /* with leading zeros */
	AS_OPEN_AGE /* with a plus sign after it */
} FormatKind;

typedef struct NumberFormat
{
	uint8_t kind, digits;
} NumberFormat;

#define LONGEST_SHOWN_NUMBER 40

/* ECMA-376, part 1, sections 18.8.30 and 18.8.31. */
NumberFormat built_in_format(long id);
NumberFormat custom_format(const char *code);

/*
 * Writes a date as ISO 8601 does, and a number with the fewest digits that give it back. Returns whether the
 * result is a plain number.
 */
bool show_number(double number, NumberFormat format, bool counts_from_1904, char *shown);
