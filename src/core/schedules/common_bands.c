#include "core/schedules/common_bands.h"

#include "core/base/arrays.h"
#include "core/schedules/last_age.h"

static bool
overlaps(const Cells *pooled, const Cells *cells, int i)
{
	int last = pooled->count - 1;

	if (last < 0 || (cells->groups && cells->groups[i] != pooled->groups[last]) ||
	    (cells->periods && compare_numbers(cells->periods[i], pooled->periods[last]) != 0))
		return false;
	if (isnan(cells->ages[i]))
		return isnan(pooled->ages[last]);
	return !(cells->ages[i] >= pooled->ends[last]);
}

Cells
pool_overlapping_bands(const Cells *cells)
{
	Cells pooled = cells_like(cells, cells->count);

	pooled.holders = NULL;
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
		if (cells->errors)
			add_error(&pooled.errors[band], cells->errors[i]);
	}
	return pooled;
}

static double
likely_width(const Schedule *own, int i, bool has_single_years)
{
	const double *ages = own->ages;
	int last = own->count - 1;

	if (has_single_years && i == last)
		return may_end_on_single_year(own) ? 1 : NAN;
	if (i == last)
		return NAN;

	double width = ages[i + 1] - ages[i];
	double before = i > 0 ? ages[i] - ages[i - 1] : NAN,
	       after = i + 1 < last ? ages[i + 2] - ages[i + 1] : NAN;
	bool is_on_fives = fmod(ages[i], 5) == 0 && fmod(ages[i + 1], 5) == 0;

	if (has_single_years && !(is_on_fives && (width == before || width == after)))
		return 1;
	return before == after && width > before ? before : width;
}

double *
likely_ends(const Cells *cells)
{
	double *ends = copy_of(cells->ends, cells->count);
	bool has_single_years = false;

	for (int i = 0; i < cells->count; i++)
		has_single_years |= cells->ages[i] > 1 && fmod(cells->ages[i], 5) != 0;
	for (int first = 0, end = 0; first < cells->count; first = end)
	{
		while (end < cells->count &&
		       (!cells->periods || compare_numbers(cells->periods[end], cells->periods[first]) == 0))
			end++;

		Schedule own = cells_slice(cells, first, end - first);

		while (own.count > 0 && isnan(own.ages[own.count - 1]))
			own.count--;
		for (int i = 0; i < own.count; i++)
			if (isnan(own.ends[i]))
				ends[first + i] = own.ages[i] + likely_width(&own, i, has_single_years);
	}
	return ends;
}
