/* The surface of the spells that lexis.h has gathered: of all deaths, or for each cause. */
#pragma once

#include "core/registers/lexis.h"

typedef struct GatheredSpells
{
	const Accumulator *table;
	LexisForm form;
	double count;
	double exposure_weight; /* the mean weight of a person-year, itself weighted */
} GatheredSpells;

Cells lexis_surface(GatheredSpells spells);

/*
 * Every cause has all cells, with all the exposure. `cause_of_cell` gives each of the table's cells its
 * cause's place among the names, or -1. Deaths with no cause are the cause "unknown".
 */
Cells cause_surfaces(GatheredSpells spells, const char **names, int name_count, const int *cause_of_cell);
