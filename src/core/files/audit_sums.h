/* The audit's search for a measure, label or period that is the sum of others, or that repeats another. */
#pragma once

#include "core/files/table.h"

void audit_sums(const Table *table, Findings *findings);
