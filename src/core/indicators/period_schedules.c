#include "core/indicators/period_schedules.h"

#include "core/base/arrays.h"
#include "core/base/checks.h"
#include "core/base/limits.h"
#include "core/base/statuses.h"
#include "core/schedules/common_bands.h"
#include "core/surfaces/regroup.h"
#include "core/surfaces/empty_cells.h"

/* Our own rule. A group with so many person-years in its other periods does not have nobody in one. */
#define SURELY_PRESENT 20

typedef struct Binning
{
	double width, first, open_age;
	int count, source_count;
	double *starts, *sources;
	int *parts; /* how many of the sources each bin holds */
} Binning;

static double
bin_start(const Binning *binning, double period)
{
	return period < binning->first ? NAN : pooled_period(period, binning->width, binning->first);
}

/* -1 for a period that is missing, or before the first. */
static int
bin_of(const Binning *binning, double period)
{
	return binning->source_count == 0
	           ? 0
	           : position_of(bin_start(binning, period), binning->starts, binning->count);
}

static Binning
new_binning(const Groups *surfaces, Grid grid)
{
	CellCollector seen = new_collector();

	for (int g = 0; g < surfaces->count; g++)
		for (int i = 0; i < surfaces->members[g].count; i++)
			collect_cell(&seen, 0, surfaces->members[g].periods[i], 0, 0, 0, 0);

	Cells distinct = collected_cells(&seen, NULL, true);
	Binning binning = {grid.period_width,
	                   grid.first_period,
	                   grid.open_age,
	                   0,
	                   sort_distinct(distinct.periods, distinct.count),
	                   NEW(double, distinct.count + 1),
	                   distinct.periods};

	for (int i = 0; i < binning.source_count; i++)
		binning.starts[i] = bin_start(&binning, binning.sources[i]);
	binning.count = sort_distinct(binning.starts, binning.source_count);
	/* Data with no periods at all is one period. */
	if (binning.source_count == 0)
		binning.starts[binning.count++] = NAN;
	binning.parts = NEW(int, binning.count);
	for (int i = 0; i < binning.source_count; i++)
	{
		int bin = bin_of(&binning, binning.sources[i]);

		if (bin >= 0)
			binning.parts[bin]++;
	}
	return binning;
}

/* Names pooled periods that the data fills only in part. */
static void
note_short_periods(const Binning *binning, Periods *periods)
{
	double step = 1;

	for (int i = 1; i < binning->source_count; i++)
	{
		double gap = binning->sources[i] - binning->sources[i - 1];

		step = i == 1 ? gap : fmin(step, gap);
	}
	for (int bin = 0; bin < binning->count; bin++)
		if (binning->parts[bin] > 0 && (binning->parts[bin] + 0.5) * step < binning->width)
			add_status(&periods->items[bin].status,
			           STATUS(short_period, binning->parts[bin], binning->width / step));
}

/* Takes cells whose period is the number of their bin, and returns each bin's schedule. */
static Schedule *
schedules_by_bin(const CellCollector *collector, const Binning *binning)
{
	Cells collected = collected_cells(collector, NULL, true), cells = pool_overlapping_bands(&collected);
	Schedule *schedules = NEW(Schedule, binning->count);

	for (int first = 0, end = 0; first < cells.count; first = end)
	{
		Schedule *schedule = &schedules[(int) cells.periods[first]];

		while (end < cells.count && cells.periods[end] == cells.periods[first])
			end++;
		*schedule = cells_slice(&cells, first, end - first);
		schedule->periods = NULL;
	}
	return schedules;
}

static void
collect_by_bin(CellCollector *collector, const Cells *surface, const double *ends, const Binning *binning,
               bool is_for_total)
{
	for (int i = 0, bin = -1; i < surface->count; i++)
	{
		if (i == 0 || surface->periods[i] != surface->periods[i - 1])
			bin = bin_of(binning, surface->periods[i]);
		if (bin >= 0)
			collect_with_error(collector, (double[]){0, bin, surface->ages[i], ends[i]},
			                   (Amounts){surface->deaths[i], surface->exposure[i]},
			                   is_for_total ? error_in_total(surface, i) : cell_error(surface, i));
	}
}

static Status
undated_note(const Cells *surface, const Binning *binning)
{
	int dated = count_below(INFINITY, surface->periods, surface->count);
	Cells undated = cells_slice(surface, dated, surface->count - dated),
	      others = cells_slice(surface, 0, dated);

	if (binning->source_count == 0 || sum_of(undated.deaths, undated.count) == 0)
		return NULL;
	return graded_left_out(STATUS(unplaced_rows, "period"), known_amounts(&undated), known_amounts(&others));
}

/* In how many of each bin's parts the surface has cells. */
static int *
parts_held(const Cells *surface, const Binning *binning)
{
	int *held = NEW(int, binning->count);

	for (int i = 0; i < surface->count && binning->source_count > 0; i++)
	{
		int bin = i > 0 && surface->periods[i] == surface->periods[i - 1]
		              ? -1
		              : bin_of(binning, surface->periods[i]);

		if (bin >= 0)
			held[bin]++;
	}
	return held;
}

/* Sets a group's schedules, and adds its name to those of the bins that it lacks a part of. */
static void
set_member(Periods *periods, const Groups *surfaces, int group, const Binning *binning, NameList *lacking)
{
	const Cells *surface = &surfaces->members[group];
	const int *held = parts_held(surface, binning);
	Status of_surface = joined_statuses(surface->status, undated_note(surface, binning));
	CellCollector own = new_collector_with(surface->errors);
	int all_held = 0;

	collect_by_bin(&own, surface, surface_ends(surface), binning, false);
	for (int bin = 0; bin < binning->count; bin++)
		all_held += held[bin];

	Schedule *schedules = schedules_by_bin(&own, binning);
	bool is_large = known_amounts(surface).exposure >= SURELY_PRESENT * all_held;

	for (int bin = 0; bin < binning->count; bin++)
	{
		Schedule *schedule = &periods->items[bin].members[group];

		*schedule = schedules[bin];
		schedule->absent_are_zeros = surface->absent_are_zeros;
		schedule->status =
		    joined_statuses(of_surface, surface_slice_doubts(schedule, surface, binning->open_age));
		if (schedule->count > 0)
			periods->first_age = fmin(periods->first_age, schedule->ages[0]);
		if (!surfaces->names || !is_large || held[bin] == binning->parts[bin])
			continue;
		if (!surface->absent_are_zeros)
			name_list_add(&lacking[bin], surfaces->names[group]);
		if (held[bin] > 0)
			add_status(&schedule->status, STATUS(group_short_period, held[bin], binning->parts[bin]));
	}
}

/* Where ages are numbers, an age that one group has no row for must not widen the bands of all. */
static Schedule *
totals_by_bin(const Groups *surfaces, const Binning *binning)
{
	CellCollector total = new_collector_with(surfaces->members[0].errors);
	bool has_ranges = false;

	for (const Cells *surface = surfaces->members; surface < surfaces->members + surfaces->count; surface++)
	{
		has_ranges |= has_ends(surface);
		collect_by_bin(&total, surface, surfaces->count > 1 ? likely_ends(surface) : surface_ends(surface),
		               binning, true);
	}

	Schedule *totals = schedules_by_bin(&total, binning);

	for (Schedule *of_bin = totals; of_bin < totals + binning->count && surfaces->count > 1 && !has_ranges;
	     of_bin++)
		for (int i = 0; i < of_bin->count; i++)
			of_bin->ends[i] = i + 1 < of_bin->count ? of_bin->ages[i + 1] : NAN;
	return totals;
}

Periods
period_schedules(const Groups *surfaces, Grid grid, double rows_per_period)
{
	Binning binning = new_binning(surfaces, grid);

	check_limit(binning.count * rows_per_period, MAX_ROWS, "rows in one result");

	Periods periods = {binning.count, NEW(PeriodSchedules, binning.count), NAN};
	NameList *lacking = NEW(NameList, binning.count);
	CellCollector without_group = new_collector();

	collect_by_bin(&without_group, &surfaces->ungrouped, surface_ends(&surfaces->ungrouped), &binning, false);

	const Schedule *totals = totals_by_bin(surfaces, &binning),
	               *ungrouped = schedules_by_bin(&without_group, &binning);

	for (int bin = 0; bin < periods.count; bin++)
		periods.items[bin] = (PeriodSchedules){binning.starts[bin], NEW(Schedule, surfaces->count),
		                                       totals[bin], ungrouped[bin], surfaces->status};
	for (int g = 0; g < surfaces->count; g++)
		set_member(&periods, surfaces, g, &binning, lacking);
	for (int bin = 0; bin < periods.count; bin++)
	{
		PeriodSchedules *period = &periods.items[bin];

		period->total.absent_are_zeros = surfaces->members[0].absent_are_zeros;
		period->total = with_empty_ages(&period->total, NAN, NAN);
		give_common_ages(period->members, surfaces->count);
		decide_last_age_together(period->members, surfaces->count);
		if (lacking[bin].count > 0)
			period->total.status = STATUS(group_lacks_periods, &lacking[bin]);
	}
	note_short_periods(&binning, &periods);
	return periods;
}
