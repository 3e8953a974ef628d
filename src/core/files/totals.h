/* Finding a table's totals, leaving them out where their parts are there, and checking them against those. */
#pragma once

#include "core/files/table.h"

typedef struct TotalsCheck
{
	int agreeing, disagreeing;
	int without_parts; /* totals whose parts are all missing */
	const Figure *first_wrong;
	double its_parts;
	/* Totals with a dash among their parts that leave nothing for it, and that leave something. */
	int dash_is_zero, dash_hides;
} TotalsCheck;

/* Marks as a total each label that is the sum of the others throughout, whatever it says. */
void find_unnamed_totals(Table *table, Findings *findings);
/* May be called again after the values have changed. */
TotalsCheck check_totals(Table *table);
