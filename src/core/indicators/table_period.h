/* All the figures of one period of a table. */
#pragma once

#include "core/indicators/gap_measures.h"
#include "core/indicators/group_comparisons.h"
#include "core/indicators/period_schedules.h"

/* What a table has for each group. */
typedef enum GroupMeasure
{
	OWN_LEVEL,
	DIFFERENCE_FROM_ALL,
	RATIO_TO_ALL,
	OWN_RANK,
	GROUP_MEASURES
} GroupMeasure;

extern const char *const group_measure_names[GROUP_MEASURES];

/* The rows that a table has. Nothing else is computed. */
typedef struct TableContents
{
	bool of_groups[LEVEL_KINDS][GROUP_MEASURES];
	int gap_count[LEVEL_KINDS];
	int *gaps[LEVEL_KINDS]; /* as gap_measures.h numbers them */
	bool has_ptv;
} TableContents;

/* What is the same in all periods. */
typedef struct TablePlan
{
	const Groups *surfaces; /* one population is a single group with no names */
	TableContents contents;
	LevelOptions levels;
	Ranking ranking;
	Simulation simulation;
	double min_deaths;

	/*
	 * A bulletin marks unreliable rates, hides what would give a hidden count away, and takes causes of death
	 * as such. The older table of indicators does none of these.
	 */
	bool is_bulletin;
} TablePlan;

typedef struct TableRow
{
	int group;     /* -1 for all groups together, and for the measures between them */
	int indicator; /* a LevelKind, or LEVEL_KINDS for the PTV */
	const char *measure;
	Estimate estimate;
	double deaths;

	/* How its error follows from those of the levels. One of the two is set, unless that is not known. */
	double of_own, of_total;
	const Figure *figure;
} TableRow;

/* Every period of a table has the same rows, in the same order. */
typedef struct TablePeriod
{
	int count;
	TableRow *rows;
	const Level *levels[LEVEL_KINDS]; /* for each group, and then for all together */
} TablePeriod;

int rows_per_period(const TablePlan *plan);
TablePeriod table_period(const TablePlan *plan, PeriodSchedules schedules);
