#include "core/indicators/death_effects.h"

#include "core/base/arrays.h"

DeathEffects
new_effects(const Schedule *bands)
{
	if (bands->count == 0 || bands->kind != KIND_COUNTS)
		return (DeathEffects){0};
	return (DeathEffects){bands->count, bands->ages, last_end(bands), NEW(double, bands->count)};
}

static double
effect_at(DeathEffects effects, double age)
{
	int band = count_below(age, effects.ages, effects.count);

	if (band == effects.count || effects.ages[band] != age)
		band--;
	return band < 0 || age >= effects.end || isnan(age) ? 0 : effects.per_death[band];
}

static double
covariance_of(const Schedule *shared, DeathEffects a, DeathEffects b, bool with_other_groups)
{
	double sum = a.count > 0 && b.count > 0 ? 0 : NAN;

	for (int i = 0; i < shared->count && !isnan(sum); i++)
	{
		CellError error = cell_error(shared, i);
		double product = effect_at(a, shared->ages[i]) * effect_at(b, shared->ages[i]);

		if (product != 0)
			sum += product * (error.variance + with_other_groups * error.covariance);
	}
	return sum;
}

double
covariance_through(const Schedule *shared, DeathEffects a, DeathEffects b)
{
	return covariance_of(shared, a, b, false);
}

double
covariance_with_total(const Schedule *shared, DeathEffects of_group, DeathEffects of_total)
{
	return covariance_of(shared, of_group, of_total, true);
}

void
scale_effects(DeathEffects *effects, const Schedule *deaths, double se)
{
	double variance = covariance_through(deaths, *effects, *effects);

	for (int i = 0; i < effects->count && variance > 0; i++)
		effects->per_death[i] *= se / sqrt(variance);
}

enum
{
	ALL_DEATHS,
	SQUARED_DEATHS,
	ALL_EFFECTS,
	SQUARED_EFFECTS,
	ALL_COVARIANCES,
	AGE_SUMS
};

/* Within an age, the covariance of two groups is taken as proportional to the product of their deaths. */
double
shared_out_variance(const Schedule *members, const DeathEffects *effects, const double *coefficients,
                    int count)
{
	Accumulator ages;
	double variance = 0;

	if (count == 0 || !members->errors)
		return 0;
	accumulator_init(&ages, (CellShape){1, 0, AGE_SUMS});
	for (int g = 0; g < count; g++)
		for (int i = 0; i < members[g].count && members[g].errors; i++)
		{
			double deaths = fmax(members[g].deaths[i], 0);
			double effect = coefficients[g] == 0 || effects[g].count == 0
			                    ? 0
			                    : coefficients[g] * effect_at(effects[g], members[g].ages[i]) * deaths;
			double sums[AGE_SUMS] = {deaths, square(deaths), effect, square(effect),
			                         members[g].errors[i].covariance};

			accumulator_merge(&ages, &(uint64_t){number_key(members[g].ages[i])}, (const Sum *) sums);
		}
	for (int age = 0; age < ages.count; age++)
	{
		const double *sums = cell_plains(&ages, age);
		double products = square(sums[ALL_DEATHS]) - sums[SQUARED_DEATHS];

		if (products > 0)
			variance +=
			    sums[ALL_COVARIANCES] * (square(sums[ALL_EFFECTS]) - sums[SQUARED_EFFECTS]) / products;
	}
	return variance;
}
