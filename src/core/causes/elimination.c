#include "core/causes/elimination.h"

#include "core/base/arrays.h"
#include "core/base/statuses.h"
#include "core/causes/all_causes.h"
#include "core/life_tables/expectancy.h"
#include "core/rates/direct.h"
#include "core/schedules/weights.h"

/* The derivatives are taken by adding so much of a death. */
#define STEP 1e-4

typedef struct Removal
{
	const Schedule *bands;
	LifeTable table;
	double *own, *others, *rates; /* the deaths from the cause and from the rest, and the rate of all */
	CellError *own_errors;
} Removal;

typedef struct Effect
{
	double risk, without, gain;
} Effect;

/* Without the cause, survival in a band is p^R, where R is the share of its deaths from the other causes. */
static Effect
effect_of(Removal *removal)
{
	Effect effect = {0};

	for (int i = 0; i < removal->table.count; i++)
		removal->rates[i] = (removal->own[i] + removal->others[i]) / removal->bands->exposure[i];
	set_life_table_rates(&removal->table, removal->rates);
	for (int i = removal->table.count - 1; i >= 0; i--)
	{
		const LifeBand *band = &removal->table.bands[i];
		double kept = removal->own[i] > 0 ? removal->others[i] / (removal->own[i] + removal->others[i]) : 1;
		double survival = pow(1 - band->q, kept), years = band->width - kept * (band->width - band->years);

		if (isinf(band->width))
			years = band->years / kept;
		else if (removal->table.options.method == METHOD_CONSTANT_HAZARD && kept * band->rate > 0)
			years = (1 - survival) / (kept * band->rate);
		effect.risk += band_deaths(band) * (1 - kept);
		effect.without = years + (isinf(band->width) ? 0 : survival * effect.without);
	}
	effect.gain = effect.without - removal->table.bands[0].expectancy;
	return effect;
}

/* The variance of a sum of the cause's deaths and of the rest in one band, each times a weight. */
static double
variance_in_band(const Removal *removal, int band, double of_own, double of_others)
{
	CellError own = removal->own_errors[band];
	double others = fmax(0, cell_error(removal->bands, band).variance - own.variance - 2 * own.covariance);

	return fmax(0, square(of_own) * own.variance + square(of_others) * others +
	                   2 * of_own * of_others * own.covariance);
}

/* How the figures move with one of the deaths in a band. */
static Effect
effect_of_death(Removal *removal, Effect found, double *deaths, double weight)
{
	double count = *deaths, step = STEP * sqrt(weight * (count + weight));

	core_check_cancel();
	*deaths += step;

	Effect moved = effect_of(removal);

	*deaths = count;
	return (Effect){.risk = (moved.risk - found.risk) / step, .gain = (moved.gain - found.gain) / step};
}

/* By the delta method. */
static Elimination
eliminate(Removal *removal, double level)
{
	int bands = removal->table.count;
	Effect found = effect_of(removal), variances = {0};
	double *risk_weights = NEW(double, bands), *gain_weights = NEW(double, bands);

	for (int i = 0; i < bands; i++)
	{
		double weight = death_weight(removal->bands, i);
		Effect of_others = effect_of_death(removal, found, &removal->others[i], weight);
		Effect of_own = effect_of_death(removal, found, &removal->own[i], weight);

		risk_weights[i] = of_own.risk * weight;
		gain_weights[i] = of_own.gain * weight;
		variances.risk += variance_in_band(removal, i, of_own.risk, of_others.risk);
		variances.gain += variance_in_band(removal, i, of_own.gain, of_others.gain);
	}

	Elimination result = {
	    found.without, weighted_count_estimate(found.risk, variances.risk, risk_weights, bands, level),
	    weighted_count_estimate(fmax(0, found.gain), variances.gain, gain_weights, bands, level)};

	result.risk.upper = fmin(1, result.risk.upper);
	if (isfinite(found.without))
		return result;
	result.expectancy_without = NAN;
	result.gain = no_estimate(STATUS(only_cause));
	return result;
}

static void
set_deaths(Removal *removal, const Schedule *cause)
{
	const Schedule *bands = removal->bands;

	memset(removal->own, 0, bands->count * sizeof(double));
	memset(removal->own_errors, 0, bands->count * sizeof(CellError));
	for (int i = 0, band = 0; i < cause->count; i++)
	{
		while (band + 1 < bands->count && bands->ages[band + 1] <= cause->ages[i])
			band++;
		if (cause->ages[i] >= bands->ages[0] && cause->ages[i] < last_end(bands))
		{
			removal->own[band] += cause->deaths[i];
			add_error(&removal->own_errors[band], cell_error(cause, i));
		}
	}
	for (int i = 0; i < bands->count; i++)
		removal->others[i] = bands->deaths[i] - removal->own[i] > 1e-12 * bands->deaths[i]
		                         ? bands->deaths[i] - removal->own[i]
		                         : 0;
}

Elimination *
eliminate_causes(const Groups *causes, AgeRange range, LifeOptions options, double level)
{
	Elimination *found = NEW(Elimination, causes->count);
	int total_cause;
	Schedule total = all_causes(causes, &total_cause), bands = life_table_bands(&total, range, options);
	Status status = table_doubts(&total, &bands, options);
	Removal removal = {&bands,
	                   new_life_table(&bands, options),
	                   NEW(double, bands.count),
	                   NEW(double, bands.count),
	                   NEW(double, bands.count),
	                   NEW(CellError, bands.count)};

	if (bands.count > 0 && isnan(range.from) && bands.ages[0] > 0)
		add_status(&status, STATUS(starts_late, bands.ages[0]));
	for (int c = 0; c < causes->count; c++)
	{
		found[c] = (Elimination){NAN, no_estimate(NULL), no_estimate(NULL)};
		if (c == total_cause)
			found[c].gain.status = found[c].risk.status = STATUS(stands_for_all);
		else if (bands.count > 0)
		{
			set_deaths(&removal, &causes->members[c]);
			found[c] = eliminate(&removal, level);
		}
		add_status(&found[c].risk.status, status);
		add_status(&found[c].gain.status, status);
	}
	return found;
}
