#include "core/indicators/compared_groups.h"

#include "core/base/arrays.h"
#include "core/base/checks.h"
#include "core/base/group_notes.h"

static void
refuse_ranked_and_unranked(NameArray ranks, NameArray unranked)
{
	const int *places = match_names(unranked.names, unranked.count, ranks.names, ranks.count);

	for (int i = 0; i < unranked.count; i++)
		if (places[i] >= 0)
			core_fail(FAULT_VALUE, "Name each group in one of them.", "\"%s\" is in both ranks and unranked",
			          unranked.names[i]);
}

Ranking
new_ranking(const Groups *groups, NameArray ranks, NameArray unranked)
{
	int count = groups->names ? groups->count : 0;
	Ranking ranking = {ranks.names && groups->names ? NEW(double, count) : NULL, NEW(bool, count)};
	const int *left_out = match_names(groups->names, count, unranked.names, unranked.count);
	NameList lacking = {0};

	for (int g = 0; g < count; g++)
		ranking.is_left_out[g] = left_out[g] >= 0;
	if (!ranking.ranks)
		return ranking;
	check_distinct_names(ranks.names, ranks.count);
	refuse_ranked_and_unranked(ranks, unranked);

	const int *places = match_names(groups->names, count, ranks.names, ranks.count);

	for (int g = 0; g < count; g++)
	{
		ranking.ranks[g] = places[g];
		if (places[g] < 0 && !ranking.is_left_out[g])
			name_list_add(&lacking, groups->names[g]);
	}
	ranking.status = lacking.count > 0 ? STATUS(unranked_groups, &lacking) : NULL;
	return ranking;
}

ComparedGroups
compare_groups(LevelKind kind, const Groups *groups, const Level *levels, const double *exposure,
               const Ranking *ranking, const LevelOptions *options)
{
	int count = groups->count;
	GroupValues given = {0,
	                     NEW(const char *, count),
	                     NEW(double, count),
	                     NEW(double, count),
	                     NEW(double, count),
	                     ranking->ranks ? NEW(double, count) : NULL};
	int *group_of_usable = NEW(int, count), usable_count = 0;
	GroupNotes notes = {0};

	for (int g = 0; g < count; g++)
	{
		if (ranking->is_left_out[g])
			continue;

		int at = given.count++;

		given.names[at] = groups->names[g];
		given.values[at] = levels[g].estimate.value;
		given.se[at] = resampling_error(levels[g].estimate);
		given.weights[at] = groups->members[g].count > 0 ? exposure[g] : 0;
		if (given.ranks)
			given.ranks[at] = ranking->ranks[g];
		if (given.weights[at] == 0)
			continue;
		group_of_usable[usable_count++] = g;
		add_group_note(&notes, groups->names[g], levels[g].estimate.status);
	}
	given.status = group_notes_status(&notes);
	return (ComparedGroups){kind,           options, ranking, groups->members,
	                        levels,         count,   given,   usable_groups(&given),
	                        group_of_usable};
}

Figure
new_figure(const ComparedGroups *groups, double value)
{
	Figure figure = {bare_estimate(value, groups->usable.status), NEW(double, groups->count),
	                 NEW(DeathEffects, groups->count)};

	for (int g = 0; g < groups->count; g++)
		figure.effects[g] = groups->levels[g].effects;
	return figure;
}

void
set_wald_limits(Figure *figure, const ComparedGroups *groups, bool is_ratio)
{
	Status status = figure->estimate.status;
	double variance =
	    shared_out_variance(groups->members, figure->effects, figure->coefficients, groups->count);

	for (int g = 0; g < groups->count; g++)
		if (figure->coefficients[g] != 0)
			variance += square(figure->coefficients[g] * resampling_error(groups->levels[g].estimate));
	figure->estimate = (is_ratio ? log_normal_estimate : normal_estimate)(
	    figure->estimate.value, sqrt(clamp(variance, 0, INFINITY)), groups->options->rate.level);
	figure->estimate.status = status;
}
