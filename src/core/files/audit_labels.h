/* The audit's search for an age, a sex or a year that stays in a measure, label or title while its column is
 * NULL. */
#pragma once

#include "core/files/table.h"

void audit_labels(const Table *table, Findings *findings);
