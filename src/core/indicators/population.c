#include "core/indicators/population.h"

#include "core/base/arrays.h"
#include "core/base/sorting.h"
#include "core/distributions/ptv.h"
#include "core/inequality/attributable.h"
#include "core/inequality/group_values.h"

Population
new_population(int groups, int band_count, const double *standard, const Schedule *bands, LifeOptions options)
{
	Population population = {.groups = groups,
	                         .bands = band_count,
	                         .standard = standard,
	                         .group_rates = NEW(double, groups),
	                         .group_sizes = NEW(double, groups),
	                         .order = NEW(int, groups)};

	population.band_values = NEW(double, bands && bands->count > band_count ? bands->count : band_count);
	if (bands)
	{
		population.table = new_life_table(bands, options);
		population.deaths = NEW(double, groups * bands->count);
	}
	for (int g = 0; g < groups; g++)
		population.order[g] = g;
	return population;
}

static const double *
total_rates(Population *p, const double *rates, const double *sizes)
{
	for (int i = 0; i < p->bands; i++)
	{
		double deaths = 0, size = 0;

		for (int cell = i; cell < p->groups * p->bands; cell += p->bands)
		{
			deaths += sizes[cell] > 0 ? sizes[cell] * rates[cell] : 0;
			size += sizes[cell];
		}
		p->band_values[i] = deaths / size;
	}
	return p->band_values;
}

double
total_standardized_rate(void *population, const double *rates, const double *sizes)
{
	Population *p = population;

	return dot(p->standard, total_rates(p, rates, sizes), p->bands);
}

double
total_life_expectancy(void *population, const double *rates, const double *sizes)
{
	Population *p = population;

	set_life_table_rates(&p->table, total_rates(p, rates, sizes));
	return p->table.bands[0].expectancy;
}

double
population_aid(void *population, const double *rates, const double *sizes)
{
	Population *p = population;

	for (int g = 0; g < p->groups; g++)
	{
		p->group_sizes[g] = sum_of(sizes + (size_t) g * p->bands, p->bands);
		p->group_rates[g] =
		    p->group_sizes[g] > 0 ? dot(p->standard, rates + (size_t) g * p->bands, p->bands) : 0;
	}
	restore_order(p->group_rates, p->order, p->groups);
	return average_intergroup_difference(p->group_rates, p->group_sizes, p->order, p->groups);
}

double
population_gini(void *population, const double *rates, const double *sizes)
{
	Population *p = population;
	double aid = population_aid(p, rates, sizes);

	return gini_coefficient(aid, weighted_mean(p->group_rates, p->group_sizes, p->groups));
}

double
population_par(void *population, const double *rates, const double *sizes)
{
	Population *p = population;

	return attributable_share(rates, sizes, p->groups, p->bands, p->vanguard);
}

double
population_ptv(void *population, const double *rates, const double *sizes)
{
	Population *p = population;

	for (int g = 0; g < p->groups; g++)
	{
		set_life_table_rates(&p->table, rates + (size_t) g * p->bands);
		if (!isfinite(p->table.bands[0].expectancy))
			return NAN;
		for (int i = 0; i < p->bands; i++)
			p->deaths[g * p->bands + i] = band_deaths(&p->table.bands[i]);
	}
	return population_total_variation(p->deaths, p->groups, p->bands);
}
