#include "core/ages/common_bands.h"

static bool
overlaps(const Cells *pooled, const Cells *cells, int i)
{
	int last = pooled->count - 1;

	if (last < 0 || (cells->groups && cells->groups[i] != pooled->groups[last]) ||
	    (cells->periods && compare_numbers(cells->periods[i], pooled->periods[last]) != 0))
		return false;
	return cells->ages[i] < pooled->ends[last] || cells->ages[i] == pooled->ages[last];
}

Cells
pool_overlapping_bands(const Cells *cells)
{
	Cells pooled = new_cells(cells->count);

	pooled.count = 0;
	pooled.kind = cells->kind;
	pooled.status = cells->status;
	pooled.groups = cells->groups ? NEW(const char *, cells->count) : NULL;
	pooled.periods = cells->periods ? NEW(double, cells->count) : NULL;
	for (int i = 0; i < cells->count; i++)
	{
		bool joins = overlaps(&pooled, cells, i);
		int band = joins ? pooled.count - 1 : pooled.count++;

		core_check_cancel();
		if (cells->groups)
			pooled.groups[band] = cells->groups[i];
		if (cells->periods)
			pooled.periods[band] = cells->periods[i];
		/* A missing end is that of a last band, and so the later one. */
		if (!joins || (compare_numbers(cells->ends[i], pooled.ends[band]) > 0 && !isinf(pooled.ends[band])) ||
		    isinf(cells->ends[i]))
			pooled.ends[band] = cells->ends[i];
		pooled.ages[band] = joins ? pooled.ages[band] : cells->ages[i];
		pooled.deaths[band] += cells->deaths[i];
		pooled.exposure[band] += cells->exposure[i];
	}
	return pooled;
}
