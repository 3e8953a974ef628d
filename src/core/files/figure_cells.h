/* A table's figures as numbers, and the choice of the decimal mark. */
#pragma once

#include "core/files/table.h"

/* Zero if no figure shows which it is; `unsure` is then a figure that reads in two ways, or NULL. */
char shown_decimal_mark(const Table *table, const Figure **unsure, Findings *findings);
/* A dash reads as zero until its meaning is settled. */
void read_values(Table *table, char decimal_mark);
