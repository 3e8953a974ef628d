#include "core/indicators/period_schedules.h"

#include "core/base/arrays.h"
#include "core/base/checks.h"
#include "core/base/limits.h"
#include "core/schedules/common_bands.h"
#include "core/schedules/weights.h"
#include "core/surfaces/empty_cells.h"

/* Our own rule. A group with so many person-years in its other periods does not have nobody in one. */
#define SURELY_PRESENT 20

/* The edges of windows are sums of steps, and so may be off by this share of the data's step. */
#define EDGE_ROUNDING 1e-6

/* What holds for one group's surface in all windows. */
typedef struct SurfaceFacts
{
	const Cells *cells;
	const double *own_ends;
	const double *total_ends; /* an age that one group has no row for must not widen the bands of all */
	bool is_large;
	Status status;
} SurfaceFacts;

static void
set_periods(Windows *windows)
{
	const Groups *surfaces = windows->surfaces;
	CellCollector seen = new_collector();

	for (const Cells *own = surfaces->members; own < surfaces->members + surfaces->count; own++)
		for (int i = 0; i < own->count; i++)
			if (i == 0 || own->periods[i] != own->periods[i - 1])
				collect_cell(&seen, 0, own->periods[i], 0, 0, 0, 0);

	Cells distinct = collected_cells(&seen, NULL, true);

	windows->periods = distinct.periods;
	windows->period_count = sort_distinct(distinct.periods, distinct.count);
	windows->period_step = windows->period_count > 1 ? INFINITY : 1;
	for (int t = 1; t < windows->period_count; t++)
		windows->period_step = fmin(windows->period_step, distinct.periods[t] - distinct.periods[t - 1]);
}

/* How many of the ascending periods lie before an edge. */
static int
count_before(const Windows *windows, double edge, const double *periods, int count)
{
	return count_below(edge - EDGE_ROUNDING * windows->period_step, periods, count);
}

static int
parts_in(const Windows *windows, Window window)
{
	return count_before(windows, window.to, windows->periods, windows->period_count) -
	       count_before(windows, window.from, windows->periods, windows->period_count);
}

static bool
is_short(const Windows *windows, Window window)
{
	return (parts_in(windows, window) + 0.5) * windows->period_step < window.to - window.from;
}

static void
add_adjoining_windows(Windows *windows)
{
	WindowOptions options = windows->options;

	windows->items = NEW(Window, windows->period_count);
	for (int t = 0; t < windows->period_count; t++)
	{
		double from = pooled_period(windows->periods[t], options.width, options.first);

		if (windows->periods[t] < options.first ||
		    (windows->count > 0 && windows->items[windows->count - 1].from == from))
			continue;
		windows->items[windows->count++] =
		    (Window){from, from + (isnan(options.width) ? windows->period_step : options.width)};
	}
}

static void
add_rolling_windows(Windows *windows)
{
	WindowOptions options = windows->options;
	double first = isnan(options.first) ? windows->periods[0] : options.first;
	double width = isnan(options.width) ? windows->period_step : options.width;
	double starts = fmax(
	    0, floor((windows->periods[windows->period_count - 1] - first) / options.step + EDGE_ROUNDING) + 1);

	check_limit(starts, MAX_CELLS, "rolling periods");
	windows->items = NEW(Window, starts);
	for (int k = 0; k < starts; k++)
	{
		Window window = {first + k * options.step, first + k * options.step + width};

		core_check_cancel();
		if (parts_in(windows, window) > 0 && !is_short(windows, window))
			windows->items[windows->count++] = window;
	}
}

static int
distinct_periods(const Cells *cells)
{
	int count = 0;

	for (int i = 0; i < cells->count; i++)
		count += i == 0 || cells->periods[i] != cells->periods[i - 1];
	return count;
}

static Status
undated_note(const Cells *surface)
{
	Cells counts = on_scale_of_counts(surface);
	int dated = count_below(INFINITY, counts.periods, counts.count);
	Cells undated = cells_slice(&counts, dated, counts.count - dated),
	      others = cells_slice(&counts, 0, dated);

	if (sum_of(undated.deaths, undated.count) == 0)
		return NULL;
	return graded_left_out(STATUS(unplaced_rows, "period"), known_amounts(&undated), known_amounts(&others));
}

static SurfaceFacts
facts_of(const Windows *windows, const Cells *surface)
{
	if (surface->count == 0)
		return (SurfaceFacts){surface, .status = surface->status};

	SurfaceFacts facts = {surface, surface_ends(surface), .status = surface->status};

	facts.total_ends =
	    windows->surfaces->count > 1 && !has_ends(surface) ? likely_ends(surface) : facts.own_ends;
	facts.is_large =
	    known_amounts(surface).exposure / usual_weight(surface) >= SURELY_PRESENT * distinct_periods(surface);
	if (windows->period_count > 0)
		add_status(&facts.status, undated_note(surface));
	return facts;
}

/* The surface's cells in a window, and where they start. */
static Cells
cells_in(const Windows *windows, const Cells *surface, Window window, int *first)
{
	*first = isnan(window.from) ? 0 : count_before(windows, window.from, surface->periods, surface->count);
	if (isnan(window.from) || surface->count == 0)
		return *surface;
	return cells_slice(surface, *first,
	                   count_before(windows, window.to, surface->periods, surface->count) - *first);
}

Windows
new_windows(const Groups *surfaces, WindowOptions options)
{
	Windows windows = {.first_age = NAN,
	                   .surfaces = surfaces,
	                   .options = options,
	                   .facts = NEW(SurfaceFacts, surfaces->count + 1)};

	set_periods(&windows);
	if (windows.period_count == 0)
	{
		windows.items = NEW(Window, 1);
		windows.items[windows.count++] = (Window){NAN, NAN};
	}
	else
		(isnan(options.step) ? add_adjoining_windows : add_rolling_windows)(&windows);
	for (int g = 0; g < surfaces->count && windows.count > 0; g++)
	{
		int first;
		Cells used = cells_in(&windows, &surfaces->members[g],
		                      (Window){windows.items[0].from, windows.items[windows.count - 1].to}, &first);

		for (int i = 0; i < used.count; i++)
			windows.first_age = fmin(windows.first_age, used.ages[i]);
	}
	return windows;
}

static Schedule
collected_schedule(const CellCollector *collector, const Cells *surface)
{
	Schedule collected = collected_cells(collector, NULL, false);

	collected.absent_are_zeros = surface->absent_are_zeros;
	return pool_overlapping_bands(&collected);
}

/* Sets how many of the data's periods the group has in the window. */
static Schedule
own_schedule(const Windows *windows, const SurfaceFacts *facts, Window window, int *parts)
{
	int first;
	Cells own = cells_in(windows, facts->cells, window, &first);

	*parts = isnan(window.from) ? 0 : distinct_periods(&own);
	if (own.count == 0)
		return no_cells(facts->status);
	own.ends = (double *) facts->own_ends + first;
	own.periods = NULL;
	if (*parts > 1)
	{
		CellCollector collector = new_collector_with(own.errors);

		for (int i = 0; i < own.count; i++)
			collect_from(&collector, 0, 0, own.ages[i], own.ends[i], &own, i);
		own = collected_schedule(&collector, facts->cells);
	}
	own.status =
	    joined_statuses(facts->status, surface_slice_doubts(&own, facts->cells, windows->options.open_age));
	return own;
}

static void
add_to_total(CellCollector *total, const Cells *cells, const double *ends)
{
	for (int i = 0; i < cells->count; i++)
		collect_with_error(total, (double[]){0, 0, cells->ages[i], ends[i]},
		                   (Amounts){cells->deaths[i], cells->exposure[i]}, error_in_total(cells, i));
}

/* Where all ages are numbers, the ends were only a guess for pooling, and the next age ends each band. */
static Schedule
finished_total(const CellCollector *collector, const Cells *like, bool has_ranges)
{
	Schedule total = collected_schedule(collector, like);

	for (int i = 0; i < total.count && !has_ranges; i++)
		total.ends[i] = i + 1 < total.count ? total.ages[i + 1] : NAN;
	return with_empty_ages(&total, NAN, NAN);
}

static Schedule
total_in(const Windows *windows, Window window)
{
	const Groups *surfaces = windows->surfaces;
	CellCollector total = new_collector_with(surfaces->members->errors);
	bool has_ranges = surfaces->count == 1;

	for (int g = 0; g < surfaces->count + windows->options.counts_ungrouped; g++)
	{
		int first;
		Cells own = cells_in(windows, windows->facts[g].cells, window, &first);

		if (own.count == 0)
			continue;
		has_ranges |= has_ends(&own);
		add_to_total(&total, &own, windows->facts[g].total_ends + first);
	}
	return finished_total(&total, surfaces->members, has_ranges);
}

void
study_surfaces(Windows *windows)
{
	const Groups *surfaces = windows->surfaces;

	for (int g = 0; g <= surfaces->count; g++)
		windows->facts[g] =
		    facts_of(windows, g < surfaces->count ? &surfaces->members[g] : &surfaces->ungrouped);
}

PeriodSchedules
window_schedules(const Windows *windows, Window window)
{
	const Groups *surfaces = windows->surfaces;
	PeriodSchedules period = {NEW(Schedule, surfaces->count + 1), total_in(windows, window),
	                          surfaces->status};
	int all_parts = isnan(window.from) ? 0 : parts_in(windows, window), parts, first;
	Cells ungrouped = cells_in(windows, &surfaces->ungrouped, window, &first);
	NameList lacking = {0};

	for (int g = 0; g < surfaces->count; g++)
	{
		core_check_cancel();
		period.members[g] = own_schedule(windows, &windows->facts[g], window, &parts);
		if (!surfaces->names || !windows->facts[g].is_large || parts == all_parts)
			continue;
		if (!surfaces->members[g].absent_are_zeros)
			name_list_add(&lacking, surfaces->names[g]);
		if (parts > 0)
			add_status(&period.members[g].status, STATUS(group_short_period, parts, all_parts));
	}
	give_common_ages(period.members, surfaces->count);
	decide_last_age_together(period.members, surfaces->count);
	period.total.status = lacking.count > 0 ? STATUS(group_lacks_periods, &lacking) : NULL;
	if (!isnan(windows->options.width) && !isnan(window.from) && is_short(windows, window))
		add_status(&period.status,
		           STATUS(short_period, all_parts, windows->options.width / windows->period_step));
	if (!windows->options.counts_ungrouped)
		add_status(&period.status, ungrouped_note(&ungrouped, known_amounts(&period.total)));
	return period;
}
