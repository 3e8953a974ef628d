#include "core/life_tables/life_table.h"

#include "core/base/arrays.h"
#include "core/base/statuses.h"
#include "core/schedules/weights.h"

/* The widest first band that publishers use for children. */
#define WIDEST_CHILD_BAND 15

/*
 * Our own fit to life tables of the Human Mortality Database: the share of infants among those who die before
 * five falls as mortality rises, and a wider band dilutes it. The others live a part of their years in the
 * band.
 */
#define INFANT_SHARE_AT_NO_RISK 0.84
#define INFANT_SHARE_FALL 1.6
#define LEAST_INFANT_SHARE 0.55
#define INFANT_DILUTION_POWER 0.7
#define CHILD_YEARS_SHARE 0.4

/* The infants' share depends on the rate, so the rate that gives a probability is found by iteration. */
#define INFANT_RATE_PASSES 12

/* Pooling the oldest ages gets a status if it leaves fewer years than this below the open band. */
#define FEWEST_CLOSED_YEARS 10
/* Below this risk, pooling infants with children moved life expectancy by under 0.15 years in 492 real
 * tables. */
#define NOTABLE_CHILD_RISK 0.03
#define ENOUGH_CHILD_DEATHS 20

/* Andreev and Kingkade (2015): the years lived by infants who die, from the infant death rate. */
static double
infant_years(double rate, Sex sex)
{
	if (sex == SEX_BOTH)
		return (infant_years(rate, SEX_MALE) + infant_years(rate, SEX_FEMALE)) / 2;
	if (sex == SEX_MALE)
	{
		if (rate < 0.0230)
			return 0.14929 - 1.99545 * rate;
		return rate < 0.08307 ? 0.02832 + 3.26021 * rate : 0.29915;
	}
	if (rate < 0.01724)
		return 0.14903 - 2.05527 * rate;
	return rate < 0.06891 ? 0.04667 + 3.88089 * rate : 0.31411;
}

/* The first year, or a band of childhood that holds it. */
static bool
holds_infants(const LifeBand *band)
{
	return band->age == 0 && band->width >= 1 && band->width <= WIDEST_CHILD_BAND;
}

static bool
has_constant_hazard(const LifeBand *band, LifeOptions options)
{
	return isinf(band->width) ||
	       (options.method == METHOD_CONSTANT_HAZARD && !(holds_infants(band) && !isnan(options.a0)));
}

/* Most who die in childhood die as infants: the more so, the lower the mortality. */
static double
chiang_a(const LifeBand *band, double rate, LifeOptions options)
{
	if (!holds_infants(band))
		return band->width / 2;

	double later_years = band->width - 1,
	       under_five =
	           clamp(INFANT_SHARE_AT_NO_RISK - INFANT_SHARE_FALL * band->width * rate, LEAST_INFANT_SHARE, 1);
	double infant_share = pow(under_five, pow(later_years / 4, INFANT_DILUTION_POWER));
	double infant_rate = infant_share * band->width * rate;
	double a0 = isnan(options.a0) ? infant_years(infant_rate, options.sex) : options.a0;

	return infant_share * a0 + (1 - infant_share) * (1 + CHILD_YEARS_SHARE * later_years);
}

static void
set_band_rate(LifeBand *band, double rate, LifeOptions options)
{
	double n = band->width, hazard = n * rate;

	band->rate = rate;
	band->capped = false;
	if (isinf(n))
	{
		band->q = 1;
		band->a = band->years = 1 / rate;
		return;
	}
	if (has_constant_hazard(band, options))
	{
		band->q = -expm1(-hazard);
		band->a = n * (hazard < 1e-4 ? 0.5 - hazard / 12 : 1 / hazard - 1 / expm1(hazard));
	}
	else
	{
		band->a = chiang_a(band, rate, options);
		/* Past this point Chiang's q would exceed one: all die, and sooner, which keeps the rate. */
		band->capped = band->a * rate >= 1;
		if (band->capped)
			band->a = 1 / rate;
		band->q = band->capped ? 1 : fmin(1, hazard / (1 + (n - band->a) * rate));
	}
	band->years = n * (1 - band->q) + band->a * band->q;
}

void
set_life_table_rates(LifeTable *table, const double *rates)
{
	double alive = 1, expectancy = 0;

	table->detailed->count = 0;
	for (int i = 0; i < table->count; i++)
	{
		set_band_rate(&table->bands[i], rates[i], table->options);
		table->bands[i].alive = alive;
		alive *= 1 - table->bands[i].q;
	}
	/* Backwards, so that expectancy is defined even where nobody is left. */
	for (LifeBand *band = table->bands + table->count; band-- > table->bands;)
		band->expectancy = expectancy = band->years + (1 - band->q) * expectancy;
}

LifeTable
new_life_table(const Schedule *bands, LifeOptions options)
{
	LifeTable table = {bands->count, NEW(LifeBand, bands->count), options, NEW(LifeTable, 1)};

	for (int i = 0; i < table.count; i++)
	{
		table.bands[i].age = bands->ages[i];
		table.bands[i].width = bands->ends[i] - bands->ages[i];
	}
	set_life_table_rates(&table, band_rates(bands));
	return table;
}

/* How life expectancy at the start of a band moves with the band's rate. */
static double
rate_effect(const LifeBand *band, double next_expectancy, LifeOptions options)
{
	double n = band->width, m = band->rate;

	if (isinf(n) || band->capped)
		return -1 / square(m);
	if (has_constant_hazard(band, options))
		return -band->a * band->years - n * (1 - band->q) * next_expectancy;
	return -(n - band->a + next_expectancy) * n / square(1 + (n - band->a) * m);
}

double
expectancy_effect(const LifeTable *table, int band)
{
	const LifeBand *own = &table->bands[band];

	return own->alive * rate_effect(own, band + 1 < table->count ? own[1].expectancy : 0, table->options);
}

/* Chiang takes deaths as binomial; elsewhere, and in the open band (Silcocks et al. 2001), they are Poisson.
 */
static double
rate_variance(const LifeBand *band, double exposure, LifeOptions options)
{
	double poisson = band->rate / exposure;

	if (band->capped || has_constant_hazard(band, options))
		return poisson;
	return poisson * (1 - band->q) * square(1 + (band->width - band->a) * band->rate);
}

double *
expectancy_variances(const LifeTable *table, const Schedule *bands)
{
	double *variances = NEW(double, table->count), *effects = NEW(double, bands->factors);
	double counted = bands->kind == KIND_COUNTS || bands->factors > 0 ? 0 : NAN;

	for (int i = table->count - 1; i >= 0; i--)
	{
		const LifeBand *band = &table->bands[i];
		const double *loadings = bands->factors ? bands->loadings + (size_t) i * bands->factors : NULL;
		double effect = rate_effect(band, i + 1 < table->count ? band[1].expectancy : 0, table->options);
		bool is_fitted =
		    bands->kind != KIND_COUNTS || (loadings && dot(loadings, loadings, bands->factors) > 0);

		counted *= square(1 - band->q);
		if (!is_fitted)
			counted += square(effect) *
			           rate_variance(band, bands->exposure[i] / death_weight(bands, i), table->options);
		for (int k = 0; loadings && k < bands->factors; k++)
			effects[k] = (1 - band->q) * effects[k] + effect * band->rate * loadings[k];
		variances[i] = counted + dot(effects, effects, bands->factors);
	}
	return variances;
}

Estimate
expectancy_estimate(const LifeTable *table, int band, double variance, double deviate)
{
	const LifeBand *last = &table->bands[table->count - 1];
	double value = table->bands[band].expectancy, se = sqrt(variance);
	double most = fmax(value, last->age + last->width - table->bands[band].age);

	return (Estimate){value, clamp(value - deviate * se, 0, value), clamp(value + deviate * se, value, most),
	                  se, NULL};
}

/* Given probabilities arrive as constant hazards; these are the rates that give them back under the table's
 * method. */
static void
restore_probabilities(Schedule *bands, LifeOptions options)
{
	for (int i = 0; i < bands->count; i++)
	{
		LifeBand band = {.age = bands->ages[i], .width = bands->ends[i] - bands->ages[i]};
		double rate = band_rate(bands, i), q = -expm1(-band.width * rate);

		if (has_constant_hazard(&band, options))
			continue;
		for (int pass = 0; pass < (holds_infants(&band) ? INFANT_RATE_PASSES : 1); pass++)
			rate = q / (band.width - (band.width - chiang_a(&band, rate, options)) * q);
		bands->deaths[i] = rate * bands->exposure[i];
	}
}

/* The first band of the open one. */
static int
first_closing_band(const Schedule *bands, LifeOptions options)
{
	int first = bands->count - 1;

	for (int i = first - 1; i >= 0 && bands->kind == KIND_COUNTS && bands->ages[i] >= OPEN_FROM_AGE; i--)
	{
		double width = bands->ends[i] - bands->ages[i];

		if (bands->exposure[i] == 0 || (options.method == METHOD_CHIANG && band_rate(bands, i) * width >= 2))
			first = i;
	}

	double deaths = sum_of(bands->deaths + first, bands->count - first),
	       exposure = sum_of(bands->exposure + first, bands->count - first);

	double least_deaths = bands->errors ? 0 : 1;

	/* A fraction of a death closes the table only if its rate is no lower than the one before. */
	while (first > 0 && (deaths == 0 || exposure == 0 ||
	                     (bands->kind == KIND_COUNTS && deaths < least_deaths &&
	                      deaths / exposure < band_rate(bands, first - 1))))
	{
		first--;
		deaths += bands->deaths[first];
		exposure += bands->exposure[first];
	}
	return first;
}

/* A band with no exposure joins the next, or the one before if it is the last. */
static void
pool_empty_bands(Schedule *bands)
{
	double *edges = NEW(double, bands->count);
	int edge_count = 0, last_exposed = bands->count - 1;
	NameList empty = {0};

	while (last_exposed > 0 && bands->exposure[last_exposed] == 0)
		last_exposed--;
	for (int i = 0; i < bands->count; i++)
	{
		if (bands->exposure[i] == 0)
			name_list_add(&empty, band_text(bands->ages[i], NAN));
		if (i <= last_exposed && (i == 0 || bands->exposure[i - 1] > 0))
			edges[edge_count++] = bands->ages[i];
	}
	if (empty.count == 0)
		return;
	*bands = pool_bands(bands, edges, edge_count);
	add_status(&bands->status, STATUS(empty_bands_pooled, &empty));
}

/* A band's rate depends on its share of infants, which follows the births of a few years and cannot be told
 * from it. */
static void
doubt_child_band(Schedule *bands, LifeOptions options)
{
	LifeBand first = {.age = bands->ages[0], .width = bands->ends[0] - bands->ages[0]};

	if (!holds_infants(&first) || first.width == 1 || bands->kind != KIND_COUNTS)
		return;
	set_band_rate(&first, band_rate(bands, 0), options);
	if (first.q > NOTABLE_CHILD_RISK && bands->deaths[0] / death_weight(bands, 0) >= ENOUGH_CHILD_DEATHS)
		add_status(&bands->status, STATUS(wide_child_band, band_text(0, first.width)));
}

Schedule
life_table_bands(const Schedule *given, AgeRange range, LifeOptions options)
{
	if (options.close && isnan(range.to))
	{
		LifeOptions plain = options;

		plain.close = NULL;
		return options.close(given, range, plain);
	}

	Schedule bands = select_ages(given, range);

	if (isnan(range.to))
		require_open_band(&bands);
	if (bands.count == 0)
		return bands;
	if (sum_of(bands.exposure, bands.count) == 0)
		return no_cells(joined_statuses(STATUS(no_exposure), bands.status));
	if (bands.kind == KIND_PROBABILITIES)
		restore_probabilities(&bands, options);
	if (isnan(range.to))
	{
		int first = first_closing_band(&bands, options), count = bands.count;

		if (sum_of(bands.deaths, bands.count) == 0)
			return no_cells(STATUS(no_deaths_to_close));
		if (first < bands.count - 1)
			bands = pool_bands(&bands, bands.ages, first + 1);
		if (bands.count < count && last_age(&bands) < fmax(EXTREME_AGE, bands.ages[0] + FEWEST_CLOSED_YEARS))
		{
			add_status(&bands.status, STATUS(thin_ages_pooled, bands.ages[first]));
		}
	}
	pool_empty_bands(&bands);
	doubt_child_band(&bands, options);
	return bands;
}
