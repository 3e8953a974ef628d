#include "core/indicators/indicator_table.h"

#include "core/base/arrays.h"
#include "core/base/checks.h"
#include "core/base/limits.h"
#include "core/indicators/period_changes.h"

typedef struct Table
{
	TableOptions options;
	TablePlan plan;
	Windows windows;
	IndicatorSink sink;
	PastFigure **past; /* by window and row, for a bulletin */

	/* The period that the caller has named for the changes, if any. */
	int base;
	TablePeriod base_period;
} Table;

static void
keep_figures(const Table *table, int window, const TablePeriod *period)
{
	for (int i = 0; i < period->count; i++)
	{
		Estimate estimate = period->rows[i].estimate;

		table->past[window][i] =
		    (PastFigure){estimate.value, resampling_error(estimate),
		                 severity_of(without_codes(estimate.status, table->options.is_accepted))};
	}
}

static bool
overlap(Window a, Window b)
{
	return fmin(a.to, b.to) - fmax(a.from, b.from) > 1e-6 * (a.to - a.from);
}

/* The window that a window's changes are from, or -1. */
static int
earlier_window(const Table *table, int window)
{
	const Window *items = table->windows.items;
	int earlier = window - 1;

	if (table->base >= 0 || !table->options.is_bulletin)
		return table->base == window ? -1 : table->base;
	while (earlier >= 0 && overlap(items[earlier], items[window]))
		earlier--;
	return earlier;
}

static const double *
covariances_with_base(const Table *table, Window window, const TablePeriod *period)
{
	Window base = table->base >= 0 ? table->windows.items[table->base] : window;

	if (table->base < 0 || !overlap(base, window))
		return NEW(double, period->count);

	PeriodSchedules shared =
	    window_schedules(&table->windows, (Window){fmax(base.from, window.from), fmin(base.to, window.to)});

	return overlap_covariances(period, &table->base_period, &shared,
	                           counted_deaths(&shared.total, &table->plan.levels).deaths,
	                           table->plan.surfaces->names ? table->plan.surfaces->count : 0);
}

static void
emit_window(const Table *table, int index)
{
	Window window = table->windows.items[index];
	TablePeriod period = index == table->base
	                         ? table->base_period
	                         : table_period(&table->plan, window_schedules(&table->windows, window));
	int earlier = earlier_window(table, index);
	const double *covariances = earlier >= 0 ? covariances_with_base(table, window, &period) : NULL;

	if (table->options.is_bulletin)
		keep_figures(table, index, &period);
	for (int i = 0; i < period.count; i++)
	{
		const TableRow *own = &period.rows[i];
		IndicatorRow row = {window,
		                    own->group < 0 ? NULL : table->plan.surfaces->names[own->group],
		                    own->indicator == LEVEL_KINDS ? "age_at_death"
		                                                  : level_name(own->indicator, &table->plan.levels),
		                    own->measure,
		                    own->estimate,
		                    no_estimate(NULL),
		                    own->deaths};

		if (earlier >= 0)
		{
			Estimate now = row.estimate;

			now.status = without_codes(now.status, table->options.is_accepted);
			row.change =
			    change_since(now, table->past[earlier][i], covariances[i], table->plan.simulation.level);
			add_status(&row.estimate.status, row.change.status);
		}
		table->sink.take(table->sink.context, &row);
	}
}

static int
find_base(const Windows *windows, double period)
{
	NameList known = {0};

	for (int w = 0; w < windows->count; w++)
		if (fabs(windows->items[w].from - period) <= 1e-6 * windows->period_step)
			return w;
	for (int w = 0; w < windows->count; w++)
		name_list_add(&known, core_format("%g", windows->items[w].from));
	core_fail(FAULT_VALUE, core_format("The periods start in: %s.", name_list_text(&known)),
	          "change_from must be the start of a period, not %g", period);
}

static void
prepare_changes(Table *table)
{
	const Windows *windows = &table->windows;

	table->past = NEW(PastFigure *, windows->count);
	for (int w = 0; w < windows->count; w++)
		table->past[w] = NEW(PastFigure, rows_per_period(&table->plan));
	if (isnan(table->options.change_from) || windows->period_count == 0)
		return;
	table->base = find_base(windows, table->options.change_from);
	table->base_period = table_period(&table->plan, window_schedules(windows, windows->items[table->base]));
	keep_figures(table, table->base, &table->base_period);
}

Status
indicator_table(const Groups *surfaces, TableOptions options, IndicatorSink sink)
{
	Table table = {options, .windows = new_windows(surfaces, options.windows), .sink = sink, .base = -1};
	RateOptions rate = {options.per, options.simulation.level, LIMITS_GAMMA, 0};

	table.plan = (TablePlan){
	    surfaces,
	    options.contents,
	    new_level_options(options.standard, options.range, table.windows.first_age, options.life, rate),
	    new_ranking(surfaces, options.ranks, options.unranked),
	    options.simulation,
	    options.min_deaths,
	    options.is_bulletin};
	table.plan.levels.with_effects = options.is_bulletin;
	check_limit((double) table.windows.count * rows_per_period(&table.plan), MAX_ROWS, "rows in one result");
	if (table.windows.count == 0)
		return isnan(options.windows.step) ? STATUS(no_data) : STATUS(no_full_period);
	study_surfaces(&table.windows);
	if (options.is_bulletin)
		prepare_changes(&table);
	for (int w = 0; w < table.windows.count; w++)
	{
		Scratch *scratch = scratch_open();

		emit_window(&table, w);
		scratch_close(scratch);
	}
	return NULL;
}
