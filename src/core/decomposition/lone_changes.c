#include "core/decomposition/lone_changes.h"

#include "core/base/arrays.h"
#include "core/indicators/population.h"
#include "core/inequality/group_values.h"

static double
step_of(const Population *p, Replacement replacement, int group)
{
	size_t cell = (size_t) group * p->bands + replacement.band;

	return replacement.source[cell] -
	       (replacement.component == RATES ? replacement.rates : replacement.sizes)[cell];
}

void
lone_rate_changes(void *population, Replacement replacement, double *changes)
{
	const Population *p = population;
	const double *rates = replacement.rates + replacement.band, *sizes = replacement.sizes + replacement.band;
	double size = 0, mean = p->band_values[replacement.band], weight = p->standard[replacement.band];

	for (size_t g = 0; g < (size_t) p->groups; g++)
		size += sizes[g * p->bands];
	for (size_t g = 0; g < (size_t) p->groups; g++)
	{
		double step = step_of(p, replacement, (int) g);

		changes[g] = replacement.component == RATES
		                 ? weight * step * sizes[g * p->bands] / size
		                 : weight * step * (rates[g * p->bands] - mean) / (size + step);
	}
}

/* The groups' rates in order, with the sizes and the sizes times rates that lie below each. */
typedef struct Ladder
{
	int count;
	double *rates, *sizes, *products;
} Ladder;

static Ladder
new_ladder(const Population *p)
{
	Ladder ladder = {p->groups, NEW(double, p->groups), NEW(double, p->groups + 1),
	                 NEW(double, p->groups + 1)};

	for (int i = 0; i < p->groups; i++)
	{
		ladder.rates[i] = p->group_rates[p->order[i]];
		ladder.sizes[i + 1] = ladder.sizes[i] + p->group_sizes[p->order[i]];
		ladder.products[i + 1] = ladder.products[i] + p->group_sizes[p->order[i]] * ladder.rates[i];
	}
	return ladder;
}

/* The sum of the groups' sizes times their distances from a rate, of which so many lie below it. */
static double
distance_sum(const Ladder *ladder, double rate, int below)
{
	return rate * (2 * ladder->sizes[below] - ladder->sizes[ladder->count]) +
	       ladder->products[ladder->count] - 2 * ladder->products[below];
}

static void
set_difference_changes(const Population *p, Replacement replacement, bool is_relative, double *changes)
{
	Scratch *scratch = scratch_open();
	Ladder ladder = new_ladder(p);
	double size = ladder.sizes[p->groups], product = ladder.products[p->groups], pairs = 0;

	for (int i = 0; i < p->groups; i++)
		pairs += p->group_sizes[p->order[i]] * distance_sum(&ladder, ladder.rates[i], i) / 2;
	for (int i = 0; i < p->groups; i++)
	{
		int g = p->order[i];
		double rate = ladder.rates[i], own = p->group_sizes[g], step = step_of(p, replacement, g);
		double rise = replacement.component == RATES ? p->standard[replacement.band] * step : 0,
		       growth = replacement.component == SIZES ? step : 0;
		double before = distance_sum(&ladder, rate, i), more_pairs = growth * before;

		if (rise != 0)
			more_pairs =
			    own * (distance_sum(&ladder, rate + rise, count_below(rate + rise, ladder.rates, p->groups)) -
			           own * fabs(rise) - before);

		double divisor = size * (is_relative ? product : size);
		double new_divisor =
		    (size + growth) * (is_relative ? product + own * rise + growth * rate : size + growth);

		changes[g] = gini_coefficient(pairs + more_pairs, new_divisor) - gini_coefficient(pairs, divisor);
	}
	scratch_close(scratch);
}

void
lone_aid_changes(void *population, Replacement replacement, double *changes)
{
	set_difference_changes(population, replacement, false, changes);
}

void
lone_gini_changes(void *population, Replacement replacement, double *changes)
{
	set_difference_changes(population, replacement, true, changes);
}
