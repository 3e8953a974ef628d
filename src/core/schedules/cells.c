#include "core/schedules/cells.h"

#include "core/base/arrays.h"
#include "core/base/checks.h"
#include "core/base/limits.h"
#include "core/base/statuses.h"
#include "core/base/group_notes.h"

Cells
new_cells(int count)
{
	return (Cells){.count = count,
	               .ages = NEW(double, count),
	               .ends = NEW(double, count),
	               .deaths = NEW(double, count),
	               .exposure = NEW(double, count)};
}

Cells
no_cells(Status status)
{
	return (Cells){.status = status};
}

void
fail_schedule(Schedule *schedule, Status reason)
{
	add_status(&reason, schedule->status);
	*schedule = no_cells(reason);
}

Cells
cells_slice(const Cells *cells, int first, int count)
{
	Cells slice = *cells;

	slice.count = count;
	slice.last_age = first + count == cells->count ? cells->last_age : LAST_UNDECIDED;
	slice.groups = cells->groups ? cells->groups + first : NULL;
	slice.periods = cells->periods ? cells->periods + first : NULL;
	slice.holders = cells->holders ? cells->holders + first : NULL;
	slice.loadings = cells->loadings ? cells->loadings + (size_t) first * cells->factors : NULL;
	slice.ages += first;
	slice.ends += first;
	slice.deaths += first;
	slice.exposure += first;
	return slice;
}

Cells
cells_like(const Cells *cells, int room)
{
	Cells like = new_cells(room);

	like.count = 0;
	like.groups = cells->groups ? NEW(const char *, room) : NULL;
	like.periods = cells->periods ? NEW(double, room) : NULL;
	like.holders = cells->holders ? NEW(const char *, room) : NULL;
	like.kind = cells->kind;
	like.status = cells->status;
	like.doubtful = cells->doubtful;
	like.doubtful_count = cells->doubtful_count;
	return like;
}

void
append_cell(Cells *to, const Cells *from, int cell)
{
	int at = to->count++;

	if (to->groups)
		to->groups[at] = from->groups[cell];
	if (to->periods)
		to->periods[at] = from->periods[cell];
	if (to->holders)
		to->holders[at] = from->holders[cell];
	to->ages[at] = from->ages[cell];
	to->ends[at] = from->ends[cell];
	to->deaths[at] = from->deaths[cell];
	to->exposure[at] = from->exposure[cell];
}

Amounts
known_amounts(const Cells *cells)
{
	Amounts known = {0};

	for (int i = 0; i < cells->count; i++)
	{
		known.deaths += cells->deaths[i] > 0 ? cells->deaths[i] : 0;
		known.exposure += cells->exposure[i] > 0 ? cells->exposure[i] : 0;
	}
	return known;
}

Status
whole_status(const Cells *cells)
{
	GroupNotes notes = {0};

	for (int g = 0; g < cells->doubtful_count; g++)
		add_group_note(&notes, cells->doubtful[g].name, cells->doubtful[g].status);
	return joined_statuses(cells->status, group_notes_status(&notes));
}

bool
has_ends(const Cells *cells)
{
	for (int i = 0; i < cells->count; i++)
		if (!isnan(cells->ends[i]))
			return true;
	return false;
}

const char *
band_text(double age, double end)
{
	if (isnan(end))
		return core_format("%g", age);
	return isinf(end) ? core_format("[%g,)", age) : core_format("[%g,%g)", age, end);
}

void
check_band(double age, double end)
{
	if (!(age >= 0 && age <= MAX_AGE))
		core_fail(FAULT_VALUE, "Give ages in years, and NULL for an unknown age.",
		          "age must be between 0 and %d, not %g", MAX_AGE, age);
	if (end <= age || (isfinite(end) && end > MAX_AGE + 1))
		core_fail(FAULT_VALUE, "A band ends after it starts; an open band has no upper bound, as in '[85,)'.",
		          "invalid age band [%g,%g)", age, end);
}

bool
same_group(const Cells *cells, int a, int b)
{
	if (!cells->groups || cells->groups[a] == cells->groups[b])
		return true;
	return cells->groups[a] && cells->groups[b] && strcmp(cells->groups[a], cells->groups[b]) == 0;
}

static void
check_follows(const Cells *cells, int i)
{
	int order = cells->periods ? compare_numbers(cells->periods[i - 1], cells->periods[i]) : 0;
	double age = cells->ages[i], before = cells->ages[i - 1];

	if (order > 0 || (order == 0 && compare_numbers(before, age) > 0))
		core_fail(FAULT_VALUE,
		          "List the cells in order of period and age, or build the value with its aggregate.",
		          "cell %d, at age %g, is out of order", i + 1, age);
	if (order == 0 && (before == age || cells->ends[i - 1] > age))
		core_fail(FAULT_VALUE, "Leave out subtotal rows, or use one set of bands for the whole group.",
		          "age bands %s and %s overlap", band_text(before, cells->ends[i - 1]),
		          band_text(age, cells->ends[i]));
}

static void
check_figures(const Cells *cells, int i)
{
	if (!isnan(cells->deaths[i]))
		check_amount(cells->deaths[i], "deaths");
	if (!isnan(cells->exposure[i]))
		check_amount(cells->exposure[i], "exposure");
	if (cells->kind == KIND_COUNTS || isnan(cells->ages[i]))
		return;
	if (cells->kind == KIND_FITTED ? !(cells->exposure[i] > 0) : cells->exposure[i] != 1)
		core_fail(FAULT_VALUE, "Rates cannot be added up: give one row an age, and GROUP BY the rest.",
		          "age %g has %g rates or probabilities", cells->ages[i], cells->exposure[i]);
	if (cells->kind == KIND_PROBABILITIES && cells->deaths[i] > 1)
		check_between(cells->deaths[i], 0, 1, "a probability of dying");
}

void
check_cells(const Cells *cells)
{
	check_limit(cells->count, MAX_CELLS, "cells");
	for (int i = 0, bands = 0; i < cells->count; i++)
	{
		bool continues = i > 0 && same_group(cells, i - 1, i);
		if (!continues || bands == 1)
			core_check_cancel();

		if (!isnan(cells->ages[i]))
			check_band(cells->ages[i], cells->ends[i]);
		if (cells->periods && !isnan(cells->periods[i]))
			check_between(cells->periods[i], -MAX_AMOUNT, MAX_AMOUNT, "period");
		check_figures(cells, i);
		if (continues)
			check_follows(cells, i);
		bands = continues && !(cells->periods && cells->periods[i] != cells->periods[i - 1]) ? bands + 1 : 1;
		if (bands > MAX_BANDS)
			check_limit(bands, MAX_BANDS, "age bands");
	}
}

CellCollector
new_collector(void)
{
	CellCollector collector;

	accumulator_init(&collector.table, (CellShape){4, 2, 0});
	return collector;
}

void
collect_cell(CellCollector *collector, double group, double period, double age, double end, double deaths,
             double exposure)
{
	uint64_t key[] = {number_key(group), number_key(period), number_key(age), number_key(end)};
	Sum *sums = cell_sums(&collector->table, accumulator_cell(&collector->table, key, 4));

	core_check_cancel();
	sum_add(&sums[SUM_DEATHS], deaths);
	sum_add(&sums[SUM_EXPOSURE], exposure);
}

Cells
collected_cells(const CellCollector *collector, const char **names, bool by_period)
{
	const Accumulator *table = &collector->table;
	int *order = accumulator_order(table);
	Cells cells = new_cells(table->count);

	cells.groups = names ? NEW(const char *, cells.count) : NULL;
	cells.periods = by_period ? NEW(double, cells.count) : NULL;
	for (int i = 0; i < cells.count; i++)
	{
		const uint64_t *key = cell_key(table, order[i]);

		core_check_cancel();
		if (names && !isnan(key_number(key[0])))
			cells.groups[i] = names[(int) key_number(key[0])];
		if (by_period)
			cells.periods[i] = key_number(key[1]);
		cells.ages[i] = key_number(key[2]);
		cells.ends[i] = key_number(key[3]);
		cells.deaths[i] = sum_value(cell_sums(table, order[i])[SUM_DEATHS]);
		cells.exposure[i] = sum_value(cell_sums(table, order[i])[SUM_EXPOSURE]);
	}
	return cells;
}

/* A status whose group has no cells stands on all. */
static void
share_out_statuses(const Cells *cells, Groups *groups)
{
	if (cells->doubtful_count == 0)
		return;

	const char **names = NEW(const char *, cells->doubtful_count);

	for (int i = 0; i < cells->doubtful_count; i++)
		names[i] = cells->doubtful[i].name;

	const int *places = match_names(names, cells->doubtful_count, groups->names, groups->count);

	for (int i = 0; i < cells->doubtful_count; i++)
		add_status(places[i] < 0 ? &groups->status : &groups->members[places[i]].status,
		           cells->doubtful[i].status);
}

Groups
split_groups(const Cells *cells)
{
	Groups groups = {.status = cells->status};
	int most = 1;

	for (int i = 1; i < cells->count; i++)
		most += !same_group(cells, i - 1, i);
	check_limit(most - 1, MAX_GROUPS, "groups");
	groups.names = NEW(const char *, most);
	groups.members = NEW(Cells, most + 1);
	for (int first = 0, end = 0; first < cells->count; first = end)
	{
		core_check_cancel();
		while (end < cells->count && same_group(cells, first, end))
			end++;

		Cells member = cells_slice(cells, first, end - first);

		member.groups = NULL;
		member.status = NULL;
		member.doubtful_count = 0;
		if (!cells->groups || !cells->groups[first])
		{
			groups.ungrouped = member;
			continue;
		}
		groups.names[groups.count] = cells->groups[first];
		groups.members[groups.count++] = member;
	}
	check_distinct_names(groups.names, groups.count);
	share_out_statuses(cells, &groups);
	if (groups.count == 0)
		groups.status = missing_data(groups.status);
	return groups;
}

Status
ungrouped_note(const Cells *ungrouped, Amounts grouped)
{
	if (ungrouped->count == 0)
		return NULL;

	Amounts left_out = known_amounts(ungrouped);

	return graded_left_out(STATUS(unplaced_deaths, "group", left_out.deaths), left_out, grouped);
}

Status
members_status(const Groups *groups)
{
	Status *statuses = NEW(Status, groups->count);

	for (int g = 0; g < groups->count; g++)
		statuses[g] = groups->members[g].status;
	return status_of_groups(groups->names, statuses, groups->count);
}

int
find_group(const char *name, const char *const *names, int count)
{
	int found = position_of_name(name, names, count);
	NameList known = {0};

	if (found >= 0)
		return found;
	for (int i = 0; i < count; i++)
		name_list_add(&known, names[i]);
	core_fail(FAULT_VALUE, core_format("The groups are: %s.", count ? name_list_text(&known) : "none"),
	          "there is no group \"%s\"", name);
}
