#include "core/registers/redistribution.h"

#include "core/base/arrays.h"
#include "core/base/group_notes.h"
#include "core/registers/proportional_shares.h"
#include "core/schedules/common_bands.h"
#include "core/schedules/group_checks.h"
#include "core/schedules/schedule.h"
#include "core/surfaces/regroup.h"

/* Marks the sources, and returns a note on those that the data lacks. */
static Status
mark_sources(const Groups *groups, const char *const *sources, int count, bool *is_source)
{
	const char **names = NEW(const char *, count);
	NameList absent = {0};
	int named = 0;

	for (int i = 0; i < count; i++)
		if (sources[i])
			names[named++] = sources[i];
		else
			is_source[groups->count] = true;

	const int *places = match_names(names, named, groups->names, groups->count);

	for (int i = 0; i < named; i++)
		if (places[i] >= 0)
			is_source[places[i]] = true;
		else
			name_list_add(&absent, names[i]);
	return absent.count > 0 ? STATUS(source_absent, &absent) : NULL;
}

/* A cause may lack the rows in which it has no deaths. Returns false if two causes differ in their exposure.
 */
static bool
give_one_exposure(SharedGrid *grid)
{
	for (int place = 0; place < grid->places.count; place++)
	{
		const Cells *fullest = grid->members;

		for (const Cells *cause = grid->members; cause < grid->members + grid->groups; cause++)
			if (cause->exposure[place] > fullest->exposure[place] || isnan(cause->exposure[place]))
				fullest = cause;

		double exposure = fullest->exposure[place],
		       squared_exposure = fullest->errors[place].squared_exposure;

		for (Cells *cause = grid->members; cause < grid->members + grid->groups; cause++)
		{
			if (cause->exposure[place] > 0 && cause->exposure[place] < exposure * (1 - 1e-9))
				return false;
			cause->exposure[place] = exposure;
			cause->errors[place].squared_exposure = squared_exposure;
		}
	}
	return true;
}

/* Each place keeps the deaths of all of its groups. If those are not known, neither are the shares. */
static NewTotal *
totals_by_place(SharedGrid *grid, const bool *is_source)
{
	NewTotal *totals = NEW(NewTotal, grid->places.count);

	for (int place = 0; place < grid->places.count; place++)
	{
		NewTotal *total = &totals[place];
		double shared = 0;

		*total = (NewTotal){place, place + 1};
		for (int g = 0; g < grid->groups; g++)
		{
			total->deaths += grid->members[g].deaths[place];
			total->variance +=
			    grid->members[g].errors[place].variance + grid->members[g].errors[place].covariance;
			shared += is_source[g] ? grid->members[g].deaths[place] : 0;
		}
		for (int g = 0; g < grid->groups && isnan(total->deaths) && shared != 0; g++)
			grid->members[g].deaths[place] = NAN;
	}
	return totals;
}

static Cells
unchanged(const Cells *cells, const Groups *groups, Status why)
{
	SharedGrid grid = new_shared_grid(groups, cells);

	return gridded_cells(&grid, groups, NEW(bool, grid.groups), cells, why);
}

Cells
redistribute(const Cells *cells, const char *const *sources, int source_count, bool are_causes)
{
	Groups groups = split_groups(cells);
	SharedGrid grid = new_shared_grid(&groups, cells);
	bool *is_source = NEW(bool, groups.count + 1), *takes_part = NEW(bool, groups.count + 1);
	Status notes = mark_sources(&groups, sources, source_count, is_source);

	for (int g = 0; g < grid.groups; g++)
		takes_part[g] = !is_source[g];
	if (!are_causes && shared_exposure_doubt(&groups))
		core_fail(FAULT_VALUE, "Give kind => 'causes'.",
		          "the groups have one exposure, as causes of death have");
	if (are_causes && !give_one_exposure(&grid))
		core_fail(FAULT_VALUE, "Give kind => 'groups', or give each cause the whole exposure.",
		          "the causes differ in their exposure");
	if (!are_causes && !share_out_exposure(&grid, takes_part))
		return unchanged(cells, &groups, STATUS(nothing_to_share_by));

	Status shared = share_out_totals(&grid, takes_part, totals_by_place(&grid, is_source), grid.places.count);

	if (severity_of(shared) == SEVERITY_INVALID)
		return unchanged(cells, &groups, shared);
	return gridded_cells(&grid, &groups, is_source, cells, joined_statuses(notes, shared));
}

/* Each cell's end, with the last one as last_age.h has it. One that may be open is taken as open. */
static double *
settled_ends(const Cells *cells)
{
	Cells surface = *cells;

	surface.periods = cells->periods ? cells->periods : NEW(double, cells->count);

	IndexedSurface indexed = indexed_surface(surface);
	Schedule whole = period_schedule(&indexed, NAN, NAN);
	double last_end = last_band_end(&whole, NAN);

	for (int i = 0; i < cells->count; i++)
		if (isnan(indexed.ends[i]))
			indexed.ends[i] = isnan(last_end) ? INFINITY : last_end;
	return indexed.ends;
}

/* The reference on the bands that it has in common with the places. */
static Cells
pooled_reference(const Cells *places, const Cells *reference)
{
	CellCollector collector = new_collector_with(true);
	const double *place_ends = settled_ends(places), *ends = settled_ends(reference);

	for (int place = 0; place < places->count; place++)
		collect_cell(&collector, 0, places->periods[place], places->ages[place], place_ends[place], 0, 0);
	for (int i = 0; i < reference->count; i++)
		collect_from(&collector, 0, reference->periods ? reference->periods[i] : 0, reference->ages[i],
		             ends[i], reference, i);

	Cells both = collected_cells(&collector, NULL, true);

	return pool_overlapping_bands(&both);
}

static bool
lies_in_band(const Cells *places, int place, const Cells *bands, int band)
{
	if (compare_numbers(places->periods[place], bands->periods[band]) != 0)
		return false;
	return isnan(bands->ages[band]) ? isnan(places->ages[place]) : places->ages[place] < bands->ends[band];
}

static Amounts
amounts_in(const SharedGrid *grid, const NewTotal *total, bool has_one_exposure)
{
	Amounts sum = {0};

	for (int g = 0; g < grid->groups; g++)
		for (int place = total->first; place < total->end; place++)
		{
			sum.deaths += grid->members[g].deaths[place];
			sum.exposure += has_one_exposure && g > 0 ? 0 : grid->members[g].exposure[place];
		}
	return sum;
}

Cells
calibrate(const Cells *cells, const Cells *reference)
{
	Groups groups = split_groups(cells);
	SharedGrid grid = new_shared_grid(&groups, cells);

	if (reference->kind != KIND_COUNTS)
		core_fail(FAULT_VALUE, "Give the deaths and exposure behind them.",
		          "the reference has rates, which cannot be pooled to the groups' bands");

	Cells bands = pooled_reference(&grid.places, reference);
	NewTotal *totals = NEW(NewTotal, bands.count);
	bool *takes_part = memset(NEW(bool, grid.groups), true, grid.groups),
	     are_causes = shared_exposure_doubt(&groups);
	double all_deaths = 0, uncalibrated = 0;

	for (int band = 0, place = 0; band < bands.count; band++)
	{
		NewTotal *total = &totals[band];

		total->first = place;
		while (place < grid.places.count && lies_in_band(&grid.places, place, &bands, band))
			place++;
		total->end = place;

		Amounts own = amounts_in(&grid, total, are_causes);
		double scale = own.exposure / bands.exposure[band];
		bool is_usable = own.exposure > 0 && isfinite(scale + bands.deaths[band] + own.deaths);

		total->deaths = is_usable ? scale * bands.deaths[band] : NAN;
		total->variance = square(scale) * bands.errors[band].variance;
		all_deaths += fmax(own.deaths, 0);
		uncalibrated += is_usable || own.exposure == 0 ? 0 : fmax(own.deaths, 0);
	}

	Status notes = share_out_totals(&grid, takes_part, totals, bands.count);

	if (uncalibrated > 0)
		add_status(&notes, STATUS(not_calibrated, 100 * uncalibrated / all_deaths));
	add_status(&notes, about_input("in the reference", reference->status));
	return gridded_cells(&grid, &groups, NEW(bool, grid.groups), cells, notes);
}
