/* Inequality as the distance between distributions of age at death (Gomez-Ugarte et al. 2023). */
#pragma once

#include "core/base/simulation.h"
#include "core/life_tables/life_table.h"

/* The life tables of groups on common bands, observed or simulated. */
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

/* One band's part of the population total variation, from deaths by group and band. */
double ptv_contribution(const double *deaths, int groups, int bands, int band);
double population_total_variation(const double *deaths, int groups, int bands);
/* From cells whose `deaths` are a life table's. `warning` is set if the groups' ages differ. */
double ptv_of_cells(const Groups *groups, const char **warning);

/* With `in_order`, the measures that have a direction run from the first of two groups to the second. */
Measures distribution_measures(Groups groups, bool in_order, AgeRange range, LifeOptions options,
                               Simulation simulation);
/* The PTV alone, which needs no pairs of groups. */
Estimate ptv_estimate(Groups groups, AgeRange range, LifeOptions options, Simulation simulation);
Measures lifespan_variation(const Schedule *schedule, AgeRange range, LifeOptions options,
                            Simulation simulation);
/* One of those measures, with its standard error. */
Estimate lifespan_estimate(const Schedule *schedule, const char *measure, AgeRange range, LifeOptions options,
                           Simulation simulation);
Measures split_lifespan_variation(Groups groups, AgeRange range, LifeOptions options, Simulation simulation);
