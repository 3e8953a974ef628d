/* Counts by up to five categories, and the whole table that they make, with its zeros and totals. */
#pragma once

#include "core/base/accumulator.h"

#define MOST_DIMENSIONS 5
#define MOST_TOTALS (1 << MOST_DIMENSIONS)
#define MAX_TABLE_CELLS 500000

typedef struct Tabulation
{
	int count, dimensions;
	const char **categories; /* row by dimension */
	double *counts;
} Tabulation;

typedef struct TableAxis
{
	int count;
	const char **names; /* in order; a category's code is its place plus one, and a total's is zero */
	int *parents[MOST_DIMENSIONS]; /* for a dimension that this is nested in, the code there of each code
	                                  here; or NULL */
} TableAxis;

typedef struct CrossTable
{
	int dimensions;
	TableAxis axes[MOST_DIMENSIONS];
	Accumulator cells; /* the key is the codes, and the one value the count */
} CrossTable;

CrossTable cross_table(const Tabulation *tabulation);
/* A NULL category is a total. Returns -1 if the table has no such cell. */
int find_table_cell(const CrossTable *table, const char *const *categories);
bool is_inner_cell(const CrossTable *table, int cell);
/* Lists an inner cell and the totals that hold it, and returns their number. */
int cell_and_totals(const CrossTable *table, int cell, int *found);

static inline double
table_count(const CrossTable *table, int cell)
{
	return *cell_plains(&table->cells, cell);
}
