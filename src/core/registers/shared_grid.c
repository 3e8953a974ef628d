#include "core/registers/shared_grid.h"

#include "core/base/arrays.h"
#include "core/base/checks.h"
#include "core/base/limits.h"

static const Cells *
given_member(const Groups *groups, int g)
{
	return g < groups->count ? &groups->members[g] : &groups->ungrouped;
}

static double
period_of(const Cells *cells, int i)
{
	return cells->periods ? cells->periods[i] : 0;
}

static Cells
all_places(const Groups *groups, int count)
{
	CellCollector collector = new_collector();

	for (int g = 0; g < count; g++)
	{
		const Cells *own = given_member(groups, g);

		for (int i = 0; i < own->count; i++)
			collect_cell(&collector, 0, period_of(own, i), own->ages[i], own->ends[i], 0, 0);
	}

	Cells places = collected_cells(&collector, NULL, true);

	check_cells(&places);
	return places;
}

/* Both are in order of period and age, so one pass finds each cell's place. */
static Cells
on_places(const Cells *own, const Cells *places, bool *was_given)
{
	Cells member = *places;

	member.deaths = NEW(double, places->count);
	member.exposure = NEW(double, places->count);
	member.errors = NEW(CellError, places->count);
	for (int i = 0, place = 0; i < own->count; i++)
	{
		while (compare_numbers(places->periods[place], period_of(own, i)) != 0 ||
		       compare_numbers(places->ages[place], own->ages[i]) != 0)
			place++;
		member.deaths[place] = own->deaths[i];
		member.exposure[place] = own->exposure[i];
		member.errors[place] = cell_error(own, i);
		was_given[place] = true;
	}
	return member;
}

SharedGrid
new_shared_grid(const Groups *groups, const Cells *like)
{
	int count = groups->count + (groups->ungrouped.count > 0);
	SharedGrid grid = {count, all_places(groups, count), NEW(Cells, count), NEW(bool *, count)};

	if (like->kind != KIND_COUNTS)
		core_fail(FAULT_VALUE, "Give deaths and exposure.", "rates cannot be shared out");
	check_limit((double) count * grid.places.count, MAX_CELLS, "groups times cells");
	for (int g = 0; g < count; g++)
	{
		grid.was_given[g] = NEW(bool, grid.places.count);
		grid.members[g] = on_places(given_member(groups, g), &grid.places, grid.was_given[g]);
	}
	return grid;
}

static Cells
without_added_zeros(const Cells *member, const bool *was_given)
{
	Cells kept = cells_like(member, member->count);

	for (int place = 0; place < member->count; place++)
		if (was_given[place] || member->deaths[place] != 0 || member->exposure[place] != 0)
			append_cell(&kept, member, place);
	return kept;
}

Cells
gridded_cells(const SharedGrid *grid, const Groups *groups, const bool *is_dropped, const Cells *like,
              Status notes)
{
	Groups kept = {0, NEW(const char *, grid->groups), NEW(Cells, grid->groups),
	               joined_statuses(like->status, notes)};
	Cells with_errors = *like;

	for (int g = 0; g < grid->groups; g++)
	{
		if (is_dropped[g])
			continue;

		Cells member = without_added_zeros(&grid->members[g], grid->was_given[g]);

		if (g == groups->count)
			kept.ungrouped = member;
		else
		{
			kept.names[kept.count] = groups->names[g];
			kept.members[kept.count++] = member;
		}
	}

	/* What is shared out ties the groups together, so that each one's doubts are those of all. */
	add_status(&kept.status, members_status(groups));
	with_errors.errors = NEW(CellError, 1);
	return joined_groups(&kept, &with_errors);
}
