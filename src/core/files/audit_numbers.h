/* Warns of a column of figures, or of dates as numbers, that was taken for labels. */
#pragma once

#include "core/files/table.h"

void audit_numbers(const Table *table, Findings *findings);
