/*
 * Checks the figures that come out of the reader, and warns of signs that a file was misread. It knows
 * nothing of layouts, and changes nothing.
 */
#pragma once

#include "core/files/table.h"

void audit_table(const Table *table, Findings *findings);
