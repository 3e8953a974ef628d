/* The audit's search for figures whose ages, sexes or periods lie within those of others. */
#pragma once

#include "core/files/table.h"

void audit_overlaps(const Table *table, Findings *findings);
