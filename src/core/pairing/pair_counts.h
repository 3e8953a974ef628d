/* Setting a table of deaths against one of population, which may have other bands and other dates. */
#pragma once

#include "core/base/statuses.h"
#include "core/schedules/cells.h"

typedef enum Counted
{
	COUNTED_MEAN, /* or at mid-year, or as person-years */
	COUNTED_YEAR_START,
	COUNTED_YEAR_END
} Counted;

typedef struct PairingOptions
{
	Counted counted;
	bool age_at_year_end; /* the deaths are by the age reached, or that would have been, on 31 December */
	bool spreads_unknown_ages;
} PairingOptions;

/* Each table has its amounts as `deaths`. The years that are left out are added to the list. */
Cells pair_counts(const Cells *deaths, const Cells *population, PairingOptions options, NameList *left_out);
