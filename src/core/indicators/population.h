/* A population's indicators from its rates and sizes by group and band: what is decomposed and projected. */
#pragma once

#include "core/life_tables/life_table.h"

typedef struct Population
{
	int groups, bands;
	int vanguard;
	const double *standard; /* weights by band, times the rates' unit */
	LifeTable table;        /* of no bands where life tables are not needed */
	double *group_rates, *group_sizes, *band_values, *deaths;
	int *order;
} Population;

/* `bands` gives the life table's ages, or is NULL. */
Population new_population(int groups, int band_count, const double *standard, const Schedule *bands,
                          LifeOptions options);

/* Each takes a Population. */
double total_standardized_rate(void *population, const double *rates, const double *sizes);
double total_life_expectancy(void *population, const double *rates, const double *sizes);
double population_aid(void *population, const double *rates, const double *sizes);
double population_gini(void *population, const double *rates, const double *sizes);
double population_par(void *population, const double *rates, const double *sizes);
double population_ptv(void *population, const double *rates, const double *sizes);
