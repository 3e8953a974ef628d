#include "core/surfaces/regroup.h"

#include "core/base/arrays.h"
#include "core/base/limits.h"
#include "core/base/statuses.h"
#include "core/schedules/common_bands.h"

double *
surface_ends(const Cells *surface)
{
	double *ends = copy_of(surface->ends, surface->count), *ages = copy_of(surface->ages, surface->count);
	int age_count = sort_distinct(ages, surface->count);

	for (int i = 0; i < surface->count; i++)
	{
		int next = position_of(surface->ages[i], ages, age_count) + 1;

		if (isnan(ends[i]) && next > 0 && next < age_count)
			ends[i] = ages[next];
	}
	return ends;
}

static void
refuse_split(double age, double end, double edge)
{
	if (age < edge && end > edge)
		core_fail(FAULT_VALUE, "Choose widths and ages whose edges the surface's bands have.",
		          "the band %s cannot be split at age %g", band_text(age, end), edge);
}

static double
regrouped_age(double age, double end, Grid grid)
{
	if (age >= grid.open_age)
		return grid.open_age;
	refuse_split(age, end, grid.open_age);
	if (isnan(grid.age_width))
		return age;

	double start = floor(age / grid.age_width) * grid.age_width;

	if (start < age && isfinite(end))
		refuse_split(age, end, start + grid.age_width);
	return start;
}

double
pooled_period(double period, double width, double first_period)
{
	double origin = isnan(first_period) ? 0 : first_period;

	return isnan(width) ? period : origin + floor((period - origin) / width) * width;
}

Cells
regroup_surface(const Cells *surface, Grid grid)
{
	CellCollector cells = new_collector();
	double *ends = surface_ends(surface);

	for (int i = 0; i < surface->count; i++)
	{
		double period = surface->periods[i];

		if (period < grid.first_period)
			continue;
		period = pooled_period(period, grid.period_width, grid.first_period);
		collect_cell(&cells, 0, period, regrouped_age(surface->ages[i], ends[i], grid), NAN,
		             surface->deaths[i], surface->exposure[i]);
	}
	return collected_cells(&cells, NULL, true);
}

/* Collects a cell, into the open band if its age is there. */
static void
collect_opened(CellCollector *cells, const Cells *surface, int i, double period, double end, double open_age)
{
	double age = surface->ages[i];
	bool open = age >= open_age;
	refuse_split(age, end, open_age);
	collect_cell(cells, 0, period, open ? open_age : age, open ? INFINITY : end, surface->deaths[i],
	             surface->exposure[i]);
}

static Cells
with_open_band(const Cells *surface, double open_age)
{
	CellCollector cells = new_collector();
	for (int i = 0; i < surface->count; i++)
		collect_opened(&cells, surface, i, surface->periods ? surface->periods[i] : 0, surface->ends[i],
		               open_age);

	Cells opened = collected_cells(&cells, NULL, surface->periods != NULL);

	opened.status = surface->status;
	return opened;
}

Schedule
opened_schedule(const Schedule *schedule, double open_age)
{
	return isnan(open_age) ? *schedule : with_open_band(schedule, open_age);
}

/* to_age, if a last age that is given as a number can end there; otherwise missing. */
static double
last_age_end(const Cells *surface, double *ends, double to_age)
{
	if (isnan(to_age))
		return NAN;

	Schedule whole = period_schedule(&(IndexedSurface){*surface, ends}, NAN, NAN);

	return last_band_end(&whole, to_age) == to_age ? to_age : NAN;
}

Cells
cut_surface(const Cells *surface, AgeRange ages, double from_period, double to_period)
{
	Cells cut = cells_like(surface, surface->count);
	double *ends = surface_ends(surface);

	check_age_range(ages);

	double end_of_last = last_age_end(surface, ends, ages.to);
	for (int i = 0; i < surface->count; i++)
	{
		double age = surface->ages[i], period = surface->periods[i];

		refuse_split(age, ends[i], ages.from);
		refuse_split(age, ends[i], ages.to);
		if (age < ages.from || age >= ages.to || period < from_period || period >= to_period)
			continue;
		append_cell(&cut, surface, i);

		/* Without the ages above it, the last band would look open. */
		cut.ends[cut.count - 1] = isnan(ends[i]) && !isnan(age) ? end_of_last : ends[i];
	}
	return isnan(ages.open) ? cut : with_open_band(&cut, ages.open);
}

Cells
without_periods(const Cells *surface, const double *periods, int count)
{
	Cells all = cut_surface(surface, ALL_AGES, NAN, NAN), kept = all;
	double *sorted = copy_of(periods, count);

	count = sort_distinct(sorted, count);
	kept.count = 0;
	for (int i = 0; i < all.count; i++)
		if (position_of(all.periods[i], sorted, count) < 0)
			append_cell(&kept, &all, i);
	return kept;
}

IndexedSurface
indexed_surface(Cells surface)
{
	return (IndexedSurface){surface, surface_ends(&surface)};
}

static Schedule
collected_schedule(const CellCollector *cells, const Cells *surface)
{
	Schedule schedule = collected_cells(cells, NULL, false);

	schedule.status = surface->status;
	return pool_overlapping_bands(&schedule);
}

Schedule
period_schedule(const IndexedSurface *surface, double period, double open_age)
{
	const Cells *all = &surface->cells;
	CellCollector cells = new_collector();
	int first = isnan(period) ? 0 : count_below(period, all->periods, all->count);

	for (int i = first; i < all->count && (isnan(period) || all->periods[i] == period); i++)
		collect_opened(&cells, all, i, 0, surface->ends[i], open_age);

	Schedule schedule = collected_schedule(&cells, all);

	add_status(&schedule.status, surface_slice_doubts(&schedule, all, NAN));
	return schedule;
}

Schedule
cohort_schedule(const IndexedSurface *surface, double cohort, double open_age)
{
	const Cells *all = &surface->cells;
	CellCollector cells = new_collector();

	for (int i = count_below(cohort, all->periods, all->count);
	     i < all->count && all->periods[i] <= cohort + MAX_AGE; i++)
		if (all->periods[i] == cohort + all->ages[i])
			collect_opened(&cells, all, i, 0, surface->ends[i], open_age);
	return collected_schedule(&cells, all);
}
