/*
 * Secondary cell suppression by Gaussian elimination, as in Langsrud's GaussSuppression. The method is
 * greedy: the largest cells are published first, unless that would disclose a sensitive one.
 */
#pragma once

#include "core/publishing/cross_table.h"

typedef enum Visibility
{
	CELL_SHOWN,
	CELL_SHOWN_BEFORE,
	CELL_SMALL,
	CELL_HIDDEN_BEFORE,
	CELL_SECONDARY,
	CELL_WITHDRAWN /* secondary, though it was shown before */
} Visibility;

typedef struct SuppressionRule
{
	double least_shown;
	bool hides_zeros;
} SuppressionRule;

/* Each cell comes in as CELL_SHOWN, CELL_SHOWN_BEFORE or CELL_HIDDEN_BEFORE. */
void suppress_cells(const CrossTable *table, SuppressionRule rule, Visibility *cells);
