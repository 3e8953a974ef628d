/* The bulletin and the parts of a gap, from counts or from deaths that were shared out. */
#include "fuzz/structured.h"

#include "core/base/arrays.h"
#include "core/decomposition/gap_parts.h"
#include "core/indicators/indicator_table.h"
#include "core/indicators/table_contents.h"
#include "core/registers/redistribution.h"

static void
check_row(void *context, const IndicatorRow *row)
{
	insist_on_sound(row->estimate);
	insist_on_sound(row->change);
}

/* The first group is shared out among the others, or is the reference for them all. */
static Groups
corrected(const Groups *groups)
{
	Cells like = groups->members[0];

	like.groups = groups->names;

	Cells given = joined_groups(groups, &like);
	bool is_calibrated = take_integer(0, 1);
	Cells found = is_calibrated ? calibrate(&given, &groups->members[0])
	                            : redistribute(&given, groups->names, 1, false);
	double before = known_amounts(&given).deaths, after = known_amounts(&found).deaths;

	insist(is_calibrated || found.status || fabs(after - before) <= 1e-9 * before);
	return split_groups(&found);
}

static void
try_bulletin(Groups groups, LifeOptions life)
{
	static const char *measures[] = {"level",          "difference_from_all",     "rank",       "ptv",
	                                 "ratio_to_all",   "adjusted_slope_index",    "gini",       "theil",
	                                 "relative_range", "adjusted_relative_index", "slope_index"};
	int first = take_integer(0, COUNT_OF(measures) - 2);
	TableOptions options = {
	    .windows = {take_integer(1, 2), take_integer(0, 1) ? 1 : NAN, NAN, NAN, true},
	    .ranks = {groups.count, groups.names},
	    .range = ALL_AGES,
	    .life = life,
	    .min_deaths = 5 * take_integer(0, 1),
	    .per = 1e5,
	    .simulation = take_simulation(),
	    .contents = bulletin_contents((NameArray){0}, (NameArray){2, measures + first}, true, true),
	    .is_bulletin = true,
	    .change_from = take_integer(0, 1) ? 2000 : NAN};

	indicator_table(&groups, options, (IndicatorSink){check_row});
}

static void
try_gap(int bands, LifeOptions life)
{
	static const char *const labels[] = {"a", "b"};
	Groups first = take_groups(2, 0, bands), second = take_groups(2, 0, bands);
	int count = 0;

	first.members[1].exposure = first.members[0].exposure;
	second.members[1].exposure = second.members[0].exposure;

	CausePair pair = pair_of_causes(first, second, labels, ALL_AGES, life);
	const GapPart *parts =
	    pair.totals[0].count > 0 ? gap_parts(&pair, take_integer(0, 2), life, 0.95, &count) : NULL;

	for (int i = 0; i < count; i++)
		insist_on_sound(parts[i].estimate);
}

void
run_target(const char *text)
{
	int method = take_integer(0, 2), bands = take_integer(1, 10);
	int count = take_integer(2, 4), periods = take_integer(1, 3);
	LifeOptions life = {take_integer(0, 2), take_integer(0, 1), NAN};

	if (method == 0)
	{
		try_gap(bands, life);
		return;
	}

	Groups groups = take_groups(count, periods, bands);

	try_bulletin(method == 1 ? groups : corrected(&groups), life);
}
