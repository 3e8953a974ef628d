#include "core/schedules/groups.h"

#include "core/base/arrays.h"
#include "core/base/checks.h"
#include "core/base/group_notes.h"
#include "core/base/limits.h"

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

static void
append_group(Cells *all, const Cells *member, const char *name)
{
	Cells named = *member;

	named.groups = NEW(const char *, member->count);
	for (int i = 0; i < member->count; i++)
	{
		named.groups[i] = name;
		append_cell(all, &named, i);
	}
}

Cells
joined_groups(const Groups *groups, const Cells *like)
{
	double room = groups->ungrouped.count;

	for (int g = 0; g < groups->count; g++)
		room += groups->members[g].count;
	check_limit(room, MAX_CELLS, "cells");

	Cells all = cells_like(like, (int) room);

	all.groups = NEW(const char *, room);
	all.status = groups->status;
	all.doubtful = NEW(DoubtfulGroup, groups->count);
	all.doubtful_count = 0;
	for (int g = 0; g < groups->count; g++)
	{
		append_group(&all, &groups->members[g], groups->names[g]);
		if (groups->members[g].status && groups->members[g].count > 0)
			all.doubtful[all.doubtful_count++] = (DoubtfulGroup){groups->names[g], groups->members[g].status};
	}
	append_group(&all, &groups->ungrouped, NULL);
	return all;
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
