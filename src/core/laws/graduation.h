#pragma once
#include "core/lifetable/life_table.h"

static inline Schedule
kannisto_closed_bands(const Schedule *given, AgeRange range, LifeOptions options)
{
	return life_table_bands(given, range, options);
}
