/* A cell as spreadsheet programs write most: <c r="B7" s="2" t="s"><v>12</v></c>, where s and t may be
 * absent. */
#pragma once

#include <stdbool.h>

#define LONGEST_PLAIN_VALUE 31

typedef struct PlainCell
{
	const char *reference;
	long style;
	bool is_shared_string;
	char value[LONGEST_PLAIN_VALUE + 1];
} PlainCell;

/* Returns where the cell ends, or NULL if the text begins in any other way. */
const char *scan_plain_cell(const char *text, PlainCell *cell);
