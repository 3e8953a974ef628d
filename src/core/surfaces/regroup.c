#include "core/surfaces/regroup.h"

#include "core/base/arrays.h"
#include "core/base/limits.h"
#include "core/base/statuses.h"
#include "core/schedules/common_bands.h"
#include "core/surfaces/empty_cells.h"

/* That of ESP2013. */
#define OLDEST_OPEN_AGE 95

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
	CellCollector cells = new_collector_with(surface->errors);
	double *ends = surface_ends(surface);

	for (int i = 0; i < surface->count; i++)
	{
		double period = surface->periods[i];

		if (period < grid.first_period)
			continue;
		period = pooled_period(period, grid.period_width, grid.first_period);
		collect_from(&cells, 0, period, regrouped_age(surface->ages[i], ends[i], grid), NAN, surface, i);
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
	collect_from(cells, 0, period, open ? open_age : age, open ? INFINITY : end, surface, i);
}

static Cells
with_open_band(const Cells *surface, double open_age)
{
	CellCollector cells = new_collector_with(surface->errors);
	for (int i = 0; i < surface->count; i++)
		collect_opened(&cells, surface, i, surface->periods ? surface->periods[i] : 0, surface->ends[i],
		               open_age);

	Cells opened = collected_cells(&cells, NULL, surface->periods != NULL);

	opened.status = surface->status;
	opened.absent_are_zeros = surface->absent_are_zeros;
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

	Schedule whole = period_schedule(&(IndexedSurface){*surface, ends, NAN}, NAN, NAN);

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
	return (IndexedSurface){surface, surface_ends(&surface), highest_end(&surface)};
}

static Schedule
collected_schedule(const CellCollector *cells, const Cells *surface)
{
	Schedule schedule = collected_cells(cells, NULL, false);

	schedule.status = surface->status;
	schedule.absent_are_zeros = surface->absent_are_zeros;
	return pool_overlapping_bands(&schedule);
}

Schedule
period_schedule(const IndexedSurface *surface, double period, double open_age)
{
	const Cells *all = &surface->cells;
	CellCollector cells = new_collector_with(all->errors);
	int first = isnan(period) ? 0 : count_below(period, all->periods, all->count);

	for (int i = first; i < all->count && (isnan(period) || all->periods[i] == period); i++)
		collect_opened(&cells, all, i, 0, surface->ends[i], open_age);

	Schedule schedule = collected_schedule(&cells, all);

	add_status(&schedule.status, surface_slice_doubts(&schedule, all, NAN));
	return with_empty_ages(&schedule, NAN, surface->highest_end);
}

Groups
period_schedules_of(const Groups *surfaces, double period, double open_age)
{
	Groups schedules = {surfaces->count, surfaces->names, NEW(Cells, surfaces->count + 1), surfaces->status};

	double end = highest_end(&surfaces->ungrouped);

	for (int g = 0; g < surfaces->count; g++)
		end = fmax(end, highest_end(&surfaces->members[g]));

	/* The rows with no group go as one group more. */
	for (int g = 0; g <= surfaces->count; g++)
	{
		IndexedSurface surface =
		    indexed_surface(g < surfaces->count ? surfaces->members[g] : surfaces->ungrouped);

		surface.highest_end = end;
		schedules.members[g] = period_schedule(&surface, period, open_age);
	}
	give_common_ages(schedules.members, surfaces->count + 1);
	schedules.ungrouped = schedules.members[surfaces->count];
	return schedules;
}

Schedule
cohort_schedule(const IndexedSurface *surface, double cohort, double open_age)
{
	const Cells *all = &surface->cells;
	CellCollector cells = new_collector_with(all->errors);

	for (int i = count_below(cohort, all->periods, all->count);
	     i < all->count && all->periods[i] <= cohort + MAX_AGE; i++)
		if (all->periods[i] == cohort + all->ages[i])
			collect_opened(&cells, all, i, 0, surface->ends[i], open_age);
	return collected_schedule(&cells, all);
}

static bool
has_deaths_from(const Schedule *schedule, double age)
{
	for (int i = 0; i < schedule->count; i++)
		if (schedule->ages[i] >= age && schedule->deaths[i] > 0 && schedule->exposure[i] > 0)
			return true;
	return false;
}

double
survivors_open_age(const Schedule *schedules, int count)
{
	const Schedule *oldest = NULL;
	int open = OLDEST_OPEN_AGE;

	for (const Schedule *own = schedules; own < schedules + count; own++)
	{
		if (own->count > 0 && (!oldest || highest_end(own) > highest_end(oldest)))
			oldest = own;
		while (open > OPEN_FROM_AGE && own->count > 0 && !has_deaths_from(own, open))
			open -= 5;
	}
	if (!oldest || last_age_of(oldest) != LAST_OLDEST_SURVIVORS)
		return NAN;
	while (open > OPEN_FROM_AGE && position_of(open, oldest->ages, oldest->count) < 0)
		open -= 5;
	return position_of(open, oldest->ages, oldest->count) < 0 ? NAN : open;
}

void
pool_oldest_survivors(Groups *groups)
{
	double open_age = survivors_open_age(groups->members, groups->count);

	for (int g = 0; g < groups->count; g++)
		groups->members[g] = opened_schedule(&groups->members[g], open_age);
}
