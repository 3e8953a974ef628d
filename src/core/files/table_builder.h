/* Building a table's dimensions and figures from the blocks of a sheet. */
#pragma once

#include "core/files/table.h"

Table *build_table(Layout layout, const FileOptions *options, bool *used_meanings, Findings *findings);
