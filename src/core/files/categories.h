/* What each category of a table means, judged beside the others of its dimension. */
#pragma once

#include "core/files/table.h"

void read_categories(Table *table, const FileOptions *options, Findings *findings);
