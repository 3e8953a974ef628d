/* One indicator of several groups in one period, and figures that are computed from all of them. */
#pragma once

#include "core/base/simulation.h"
#include "core/indicators/levels.h"
#include "core/inequality/group_values.h"

/* Which groups are compared, and in what order. */
typedef struct Ranking
{
	double *ranks;     /* from the worst-off, and -1 for a group that has none; NULL if there are no ranks */
	bool *is_left_out; /* of the measures */
	Status status;     /* why there are no ranked measures, or NULL */
} Ranking;

typedef struct NameArray
{
	int count;
	const char **names; /* NULL if the option was not given */
} NameArray;

Ranking new_ranking(const Groups *groups, NameArray ranks, NameArray unranked);

typedef struct ComparedGroups
{
	LevelKind kind;
	const LevelOptions *options;
	const Ranking *ranking;
	const Schedule *members; /* one for each group */
	const Level *levels;
	int count;

	GroupValues given;  /* the groups that are left out have no weight here */
	GroupValues usable; /* those that are measured, with weights that sum to one */
	int *group_of_usable;
} ComparedGroups;

/* `exposure` weighs the groups. One with no cells has none. */
ComparedGroups compare_groups(LevelKind kind, const Groups *groups, const Level *levels,
                              const double *exposure, const Ranking *ranking, const LevelOptions *options);

static inline bool
is_higher_worse(LevelKind kind)
{
	return kind != LEVEL_LIFE_EXPECTANCY;
}

/* To first order, its error is the sum of each group's coefficient times the error that its effects give. */
typedef struct Figure
{
	Estimate estimate;
	double *coefficients;  /* by group; NULL if they are not known */
	DeathEffects *effects; /* by group */
} Figure;

/* With no coefficients yet, and the effects of the groups' levels. */
Figure new_figure(const ComparedGroups *groups, double value);

/* Sets the standard error from the coefficients, and Wald's interval, which for a ratio is on the log scale.
 */
void set_wald_limits(Figure *figure, const ComparedGroups *groups, bool is_ratio);
