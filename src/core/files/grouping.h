/* Gathering the rows or figures of a table that differ only in given dimensions. */
#pragma once

#include "core/files/table.h"

typedef struct Grouping
{
	int count;
	int *starts;  /* of each group among the members, and the end of the last */
	int *members; /* figures, in the file's order within a group */
} Grouping;

/* Dimensions that are not keys are always ignored. */
Grouping group_figures(const Table *table, DimensionSet ignored);
int count_distinct_rows(const Table *table, int first, int count);
/* Clears `is_key` of each label that the others determine, such as a code beside its name, or a row's number.
 */
void find_keys(Table *table);
/* Whether the rows of each category of `by` all have one category of `dimension`. */
bool is_determined(const Table *table, const Dimension *dimension, const Dimension *by);
