#include "core/indicators/table_contents.h"

#include "core/base/checks.h"
#include "core/inequality/summary.h"

#define AGE_AT_DEATH LEVEL_KINDS

static const struct
{
	const char *name;
	int indicator;
} indicator_names[] = {{"crude_rate", LEVEL_CRUDE_RATE},
                       {"sdr", LEVEL_SDR},
                       {"life_expectancy", LEVEL_LIFE_EXPECTANCY},
                       {"partial_life_expectancy", LEVEL_LIFE_EXPECTANCY},
                       {"deaths", LEVEL_DEATHS},
                       {"age_at_death", AGE_AT_DEATH}};

/* The first so many can be compared between groups. */
#define COMPARED_NAMES 4

/* A table's measures are those of each group, then the PTV, and then those of gap_measures.h. */
#define PTV GROUP_MEASURES
#define FIRST_GAP (PTV + 1)

static const char **
measure_names(void)
{
	const char **names = NEW(const char *, FIRST_GAP + gap_measure_count());

	for (int measure = 0; measure < GROUP_MEASURES; measure++)
		names[measure] = group_measure_names[measure];
	names[PTV] = "ptv";
	for (int gap = 0; gap < gap_measure_count(); gap++)
		names[FIRST_GAP + gap] = gap_measure_name(gap);
	return names;
}

LevelKind
find_compared_level(const char *name)
{
	return indicator_names[choose("indicator", name, indicator_names, COMPARED_NAMES,
	                              sizeof indicator_names[0])]
	    .indicator;
}

int
find_gap_measure(const char *name)
{
	return choose("measure", name, measure_names() + FIRST_GAP, gap_measure_count(), sizeof(char *));
}

void
check_gap_measure(int measure, LevelKind kind, bool has_ranks)
{
	if (needs_ranks(measure) && !has_ranks)
		core_fail(FAULT_VALUE,
		          "List the groups from the worst-off to the best-off, as in ranks => '{low,middle,high}'.",
		          "%s needs ranks", gap_measure_name(measure));
	if (!suits_level(measure, kind))
		core_fail(FAULT_VALUE, "Ask for the indicator sdr.", "%s is for standardised rates alone",
		          gap_measure_name(measure));
}

static void
add_gap(TableContents *contents, LevelKind kind, int gap)
{
	if (!contents->gaps[kind])
		contents->gaps[kind] = NEW(int, gap_measure_count());
	contents->gaps[kind][contents->gap_count[kind]++] = gap;
}

TableContents
indicator_contents(bool has_groups, bool has_ranks)
{
	TableContents contents = {.has_ptv = has_groups};

	for (LevelKind kind = 0; kind < LEVEL_KINDS; kind++)
	{
		contents.of_groups[kind][OWN_LEVEL] = true;
		for (int m = 0; has_groups && kind >= LEVEL_SDR && m < summary_measure_count(has_ranks); m++)
			add_gap(&contents, kind, FIRST_SUMMARY_MEASURE + m);
	}
	return contents;
}

static bool *
chosen_measures(NameArray measures, bool has_ranks)
{
	int count = FIRST_GAP + gap_measure_count();
	const char **names = measure_names();
	bool *is_chosen = NEW(bool, count);

	for (int i = 0; i < measures.count; i++)
		is_chosen[choose("measure", measures.names[i], names, count, sizeof(char *))] = true;
	if (measures.names)
		return is_chosen;
	is_chosen[OWN_LEVEL] = is_chosen[DIFFERENCE_FROM_ALL] = is_chosen[RATIO_TO_ALL] = true;
	for (int gap = 0; gap <= (has_ranks ? GAP_RELATIVE_INDEX : GAP_AID); gap++)
		is_chosen[FIRST_GAP + gap] = true;
	return is_chosen;
}

static void
add_comparisons(TableContents *contents, LevelKind kind, const bool *is_chosen)
{
	for (int measure = DIFFERENCE_FROM_ALL; measure < GROUP_MEASURES; measure++)
		contents->of_groups[kind][measure] = is_chosen[measure];
	for (int gap = 0; gap < gap_measure_count(); gap++)
		if (is_chosen[FIRST_GAP + gap] && suits_level(gap, kind))
			add_gap(contents, kind, gap);
}

TableContents
bulletin_contents(NameArray indicators, NameArray measures, bool has_groups, bool has_ranks)
{
	TableContents contents = {0};
	bool is_named[LEVEL_KINDS + 1] = {0}, is_compared = false;
	const bool *is_chosen = chosen_measures(measures, has_ranks);

	for (int i = 0; i < indicators.count; i++)
		is_named[indicator_names[CHOOSE("indicator", indicators.names[i], indicator_names)].indicator] = true;
	for (LevelKind kind = 0; kind < LEVEL_KINDS; kind++)
	{
		if (indicators.names && !is_named[kind])
			continue;
		contents.of_groups[kind][OWN_LEVEL] = is_chosen[OWN_LEVEL];

		/* Crude rates are compared only if they are asked for by name, as they depend on the groups' ages. */
		if (has_groups && (kind >= LEVEL_SDR || (kind == LEVEL_CRUDE_RATE && is_named[kind])))
		{
			add_comparisons(&contents, kind, is_chosen);
			is_compared = true;
		}
	}
	contents.has_ptv = has_groups && (is_chosen[PTV] || (is_named[AGE_AT_DEATH] && !measures.names));
	for (int measure = DIFFERENCE_FROM_ALL; measures.names && measure < FIRST_GAP + gap_measure_count();
	     measure++)
	{
		if (!is_chosen[measure])
			continue;
		if (!has_groups || (measure != PTV && !is_compared))
			core_fail(FAULT_VALUE, "Give surfaces by group, and an indicator such as sdr.",
			          "%s compares the rates or life expectancies of groups", measure_names()[measure]);
		if (measure >= FIRST_GAP)
			check_gap_measure(measure - FIRST_GAP,
			                  !indicators.names || is_named[LEVEL_SDR] ? LEVEL_SDR : LEVEL_LIFE_EXPECTANCY,
			                  has_ranks);
	}
	return contents;
}
