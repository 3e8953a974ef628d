/* Splitting a change in a measure by stepwise replacement (Andreev, Shkolnikov and Begun 2002). */
#pragma once

#include "core/life_tables/life_table.h"
#include "core/rates/standards.h"

typedef struct DecompositionOptions
{
	const char *measure;
	const Standard *standard; /* NULL for ESP2013 */
	const char *reference;
	AgeRange range;
	LifeOptions life;
} DecompositionOptions;

/* Contributions by group and band; `composition` and `names` may be NULL. With no groups, the status says
 * why. */
typedef struct Decomposition
{
	int groups, bands;
	const char **names;
	const double *ages;
	double *mortality, *composition;
	Status status;
} Decomposition;

Decomposition decompose_schedules(const Schedule *before, const Schedule *after,
                                  DecompositionOptions options);
/* The groups are causes of death, which share one exposure. */
Decomposition decompose_causes(Groups before, Groups after, DecompositionOptions options);
/* The groups are parts of a population. A measure of a single life table is passed on to decompose_causes. */
Decomposition decompose_groups(Groups before, Groups after, DecompositionOptions options);
bool is_split_by_cause(const char *measure);

/* Two populations on the common bands of their life tables. With no bands, the status says why. */
typedef struct CausePair
{
	Schedule totals[2];
	int count; /* of the causes */
	const char **names;
	const Schedule *causes[2];
	Status status;
} CausePair;

/* The second has no causes. `labels` name the two populations in a status. */
CausePair pair_of_causes(Groups first, Groups second, const char *const labels[2], AgeRange range,
                         LifeOptions life);
CausePair pair_of_schedules(Schedule first, Schedule second, const char *const labels[2], AgeRange range,
                            LifeOptions life);

/* Whether the measure is one of whole life tables, and so refuses to_age. */
bool needs_all_ages(const char *measure);
