/* Which rows a table has, from the names that the caller gives. */
#pragma once

#include "core/indicators/table_period.h"

/* Those of mortality_indicators. */
TableContents indicator_contents(bool has_groups, bool has_ranks);

/* Either list may be left out. An unknown name is an error, and so is a measure that no row would have. */
TableContents bulletin_contents(NameArray indicators, NameArray measures, bool has_groups, bool has_ranks);

/* For one figure. */
LevelKind find_compared_level(const char *name);
int find_gap_measure(const char *name);
void check_gap_measure(int measure, LevelKind kind, bool has_ranks);
