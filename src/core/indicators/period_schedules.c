#include "core/indicators/period_schedules.h"

#include "core/base/arrays.h"
#include "core/base/checks.h"
#include "core/base/limits.h"
#include "core/base/statuses.h"
#include "core/schedules/common_bands.h"
#include "core/surfaces/regroup.h"

/* A last age is that of the last survivors if it has this little of the fullest age's exposure, or few
 * persons. */
#define EXTINCT_SHARE 0.01
#define FEW_PERSONS 10
#define OLDEST_OPEN_AGE 95

typedef struct Binning
{
	double width, first;
	int count, source_count;
	double *starts, *sources;
} Binning;

static double
bin_start(const Binning *binning, double period)
{
	return period < binning->first ? NAN : pooled_period(period, binning->width, binning->first);
}

static Binning
new_binning(const Groups *surfaces, double width, double first)
{
	CellCollector seen = new_collector();

	for (int g = 0; g < surfaces->count; g++)
		for (int i = 0; i < surfaces->members[g].count; i++)
			collect_cell(&seen, 0, surfaces->members[g].periods[i], 0, 0, 0, 0);

	Cells distinct = collected_cells(&seen, NULL, true);
	Binning binning = {width,
	                   first,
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

	return binning;
}

/* Names pooled periods that the data fills only in part. */
static void
note_short_periods(const Binning *binning, Periods *periods)
{
	double step = 1, *held = NEW(double, binning->count);

	for (int i = 0; i < binning->source_count; i++)
	{
		int bin = position_of(bin_start(binning, binning->sources[i]), binning->starts, binning->count);
		double gap = i > 0 ? binning->sources[i] - binning->sources[i - 1] : 1;

		step = i == 1 ? gap : fmin(step, gap);
		if (bin >= 0)
			held[bin]++;
	}
	for (int bin = 0; bin < binning->count; bin++)
		if (held[bin] > 0 && (held[bin] + 0.5) * step < binning->width)
			add_status(&periods->items[bin].status, STATUS(short_period, held[bin], binning->width / step));
}

/* Takes cells whose period is the number of their bin. */
static void
share_out(const CellCollector *collector, Periods *periods, int group)
{
	Cells collected = collected_cells(collector, NULL, true), cells = pool_overlapping_bands(&collected);

	for (int first = 0, end = 0; first < cells.count; first = end)
	{
		PeriodSchedules *period = &periods->items[(int) cells.periods[first]];
		Schedule *schedule = group < 0 ? &period->total : &period->members[group];

		while (end < cells.count && cells.periods[end] == cells.periods[first])
			end++;
		*schedule = cells_slice(&cells, first, end - first);
		schedule->periods = NULL;
		periods->first_age = fmin(periods->first_age, schedule->ages[0]);
	}
}

Periods
period_schedules(const Groups *surfaces, double width, double first, double rows_per_period)
{
	Binning binning = new_binning(surfaces, width, first);

	check_limit(binning.count * rows_per_period, MAX_ROWS, "rows in one result");

	Periods periods = {binning.count, NEW(PeriodSchedules, binning.count), NAN};
	CellCollector total = new_collector();
	double undated = 0;

	for (int bin = 0; bin < periods.count; bin++)
		periods.items[bin] =
		    (PeriodSchedules){binning.starts[bin], NEW(Schedule, surfaces->count), {0}, surfaces->status};
	for (int g = 0; g < surfaces->count; g++)
	{
		const Cells *surface = &surfaces->members[g];
		const double *ends = surface_ends(surface);
		CellCollector own = new_collector();

		for (int i = 0; i < surface->count; i++)
		{
			int bin = binning.source_count == 0 ? 0
			                                    : position_of(bin_start(&binning, surface->periods[i]),
			                                                  binning.starts, binning.count);

			undated += bin < 0 && isnan(surface->periods[i]) ? surface->deaths[i] : 0;
			if (bin < 0)
				continue;
			collect_cell(&own, 0, bin, surface->ages[i], ends[i], surface->deaths[i], surface->exposure[i]);
			collect_cell(&total, 0, bin, surface->ages[i], ends[i], surface->deaths[i], surface->exposure[i]);
		}
		share_out(&own, &periods, g);
		for (int bin = 0; bin < periods.count; bin++)
			add_status(&periods.items[bin].status,
			           surface_slice_doubts(&periods.items[bin].members[g], surface));
	}
	share_out(&total, &periods, -1);
	note_short_periods(&binning, &periods);
	for (int bin = 0; bin < periods.count && undated != 0; bin++)
		add_status(&periods.items[bin].status, STATUS(unplaced_rows, "period"));
	return periods;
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
extinct_open_age(const PeriodSchedules *period, int groups)
{
	const Schedule *total = &period->total;
	double fullest = 0, last = NAN, end = NAN;

	for (int i = 0; i < total->count && !isnan(total->ages[i]); i++)
	{
		end = total->ends[i];
		last = total->exposure[i] / (end - total->ages[i]);
		fullest = fmax(fullest, last);
	}
	if (!isfinite(end) || end <= OPEN_FROM_AGE || !(last < fmax(EXTINCT_SHARE * fullest, FEW_PERSONS)))
		return NAN;

	int open = OLDEST_OPEN_AGE;

	for (int g = 0; g < groups; g++)
		while (open > OPEN_FROM_AGE && period->members[g].count > 0 &&
		       !has_deaths_from(&period->members[g], open))
			open -= 5;
	while (open > OPEN_FROM_AGE && position_of(open, total->ages, total->count) < 0)
		open -= 5;
	return open;
}
