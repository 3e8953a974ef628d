/* From the text of a publisher's table to one tidy row a figure. README.md has the steps. */
#pragma once

#include "core/files/table.h"

typedef struct TidyRow
{
	const char *measure, *sex, *flag;
	double period, age, end, value;
	int line;
} TidyRow;

/* The text is UTF-8. Of the table's figures, those that are KEPT are the result. */
Table *read_table(const char *text, const FileOptions *options, Findings *findings);
TidyRow tidy_row(const Table *table, const Figure *figure);
/* A figure's label in one dimension, or NULL. */
const char *shown_label(const Table *table, int dimension, const Figure *figure);
