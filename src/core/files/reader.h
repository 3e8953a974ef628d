/* From the cells of a publisher's table to one tidy row a figure. README.md has the steps. */
#pragma once

#include "core/files/table.h"

typedef struct TidyRow
{
	const char *measure, *sex, *flag;
	double period, age, end, value;
	int line;
} TidyRow;

/* Of the table's figures, `is_in_result` tells those that the caller gets. */
Table *read_table(Sheet sheet, const FileOptions *options, Findings *findings);
TidyRow tidy_row(const Table *table, const Figure *figure);
/* A figure's label in one dimension, or NULL. */
const char *shown_label(const Table *table, int dimension, const Figure *figure);
