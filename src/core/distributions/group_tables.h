/* The life tables of groups on common bands, observed or simulated. */
#pragma once

#include "core/base/simulation.h"
#include "core/life_tables/life_table.h"

/* Beyond so many groups, fewer samples are drawn. */
#define FEW_TABLES 30

typedef struct GroupTables
{
	const Groups *groups;
	int count, bands;
	LifeTable *tables, total;
	double *deaths;  /* group by band; each group's sum to one */
	double *weights; /* shares of exposure */
	Schedule pooled;
	double *rates, *total_rates, *normals;
} GroupTables;

/* Gives the groups common life table bands. Returns false, and sets their status, if that fails. */
bool prepare_group_tables(Groups *groups, AgeRange range, LifeOptions options);
GroupTables new_group_tables(const Groups *prepared, LifeOptions options);
/* As Resampling's `measure` asks. */
void draw_group_tables(GroupTables *tables, double spread, const gsl_rng *random);

/* As prepare_group_tables, for a measure that needs two groups or more. */
bool prepare_several(Groups *groups, AgeRange range, LifeOptions options);
/* The named measures of the tables, with their confidence intervals and the groups' status. */
Measures simulate_tables(Groups *groups, const Resampling *given, const char *const *names,
                         Simulation simulation);
/* For the measures that weigh groups by their size. */
Status unknown_sizes_doubt(const Groups *groups);
