/* The schedules of many areas as one table, on the bands that they share. */
#pragma once

#include "core/schedules/cells.h"

typedef struct AreaTable
{
	int count;
	Schedule pooled;           /* no bands, and a status, if there is nothing to fit */
	double *deaths, *exposure; /* area by band; zero where an area has no such band, or is not usable */
	bool *is_usable;
	Status *notes;
} AreaTable;

/* An area may come in several parts, which add up. */
AreaTable new_area_table(const Schedule *parts, const int *area_of_part, int part_count, int area_count);
