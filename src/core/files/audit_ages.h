/* The audit's check that a file's ages are those of people. */
#pragma once

#include "core/files/table.h"

void audit_ages(const Table *table, Findings *findings);
