/* What the headings above each column of figures say: its period, sex, age, measure and other labels. */
#pragma once

#include "core/files/columns.h"

typedef struct Heading
{
	int position;
	const char *by_role[ROLE_FIGURE + 1]; /* the measure is that of ROLE_FIGURE; NULL where nothing is said */
	const char *labels[MOST_HEADING_ROWS]; /* what else each line of headings says */
} Heading;

/* One for each column of figures. A role that a column of labels has is not looked for. */
Heading *read_headings(const SheetBlock *block, const Column *columns, int *count);
/* The name of the labels in a line of headings. */
const char *heading_name(const SheetBlock *block, int h, int first_figure);
/* Gives a second run of the same ages a measure of its own. Returns where it starts, or -1. */
int rename_repeated_series(Heading *headings, int count);
