#include "core/causes/years_lost.h"

#include "core/base/arrays.h"
#include "core/base/statuses.h"
#include "core/life_tables/table_checks.h"
#include "core/base/group_notes.h"
#include "core/schedules/weights.h"

/* A death counts at the middle of its band. Our own rule keeps the error of that under 3% in real tables. */
#define WIDEST_BAND 5
#define EARLIEST_OPEN_BAND 85
#define TOLERATED_SHARE 0.1

static Status
wide_bands_doubt(const Schedule *bands, const double *weights)
{
	double from_wide = 0, in_all = dot(weights, bands->deaths, bands->count);

	for (int i = 0; i < bands->count; i++)
		if (isinf(bands->ends[i]) ? bands->ages[i] < EARLIEST_OPEN_BAND
		                          : bands->ends[i] - bands->ages[i] > WIDEST_BAND)
			from_wide += weights[i] * bands->deaths[i];
	return from_wide > TOLERATED_SHARE * in_all ? STATUS(wide_bands, 100 * from_wide / in_all) : NULL;
}

/* The sum of the deaths, each times its band's weight. */
static Estimate
weighted_deaths(const Schedule *bands, const double *weights, double level)
{
	double *of_rates = NEW(double, bands->count), *of_deaths = NEW(double, bands->count),
	       value = dot(weights, bands->deaths, bands->count), variance = 0;

	for (int i = 0; i < bands->count; i++)
	{
		of_rates[i] = weights[i] * bands->exposure[i];
		of_deaths[i] = weights[i] * death_weight(bands, i);
		variance += square(weights[i]) * cell_error(bands, i).variance;
	}

	Estimate sum = bands->kind == KIND_COUNTS
	                   ? weighted_count_estimate(value, variance, of_deaths, bands->count, level)
	                   : log_normal_estimate(value, sqrt(weighted_rate_variance(bands, of_rates)), level);

	sum.status = joined_statuses(bands->status, wide_bands_doubt(bands, weights));
	if (isnan(sum.se))
		add_status(&sum.status, STATUS(given_rates));
	return sum;
}

/* Multiplies each band's weight by what one of its deaths adds to the standardised rate. */
static Estimate
standardized_sum(const Schedule *bands, double *weights, const Standard *standard, RateOptions options)
{
	Schedule pair[2] = {*bands};
	const double *shares = pool_with_standard(pair, 1, standard);
	const Schedule *pooled = &pair[0];

	for (int i = 0, band = 0; i < bands->count; i++)
	{
		band += band + 1 < pooled->count && pooled->ages[band + 1] <= bands->ages[i];
		if (shares[band] > 0 && pooled->exposure[band] == 0)
			return no_estimate(STATUS(empty_band, band_text(pooled->ages[band], pooled->ends[band])));
		weights[i] *= shares[band] > 0 ? options.per * shares[band] / pooled->exposure[band] : 0;
	}

	Estimate sum = weighted_deaths(bands, weights, options.level);

	add_status(&sum.status, pooled->status);
	return sum;
}

Estimate
potential_years_lost(const Schedule *given, double to_age, const Standard *standard, RateOptions options)
{
	double first_age = given->count > 0 && given->ages[0] < to_age ? given->ages[0] : 0;
	Standard whole = standard ? *standard : default_standard(first_age),
	         cut = cut_standard(&whole, (AgeRange){NAN, to_age, NAN});
	Schedule bands = select_standard_ages(given, &cut);
	double *years = NEW(double, bands.count);

	if (bands.count == 0)
		return no_estimate(bands.status);
	if (!standard && bands.ages[0] > 0)
		add_status(&bands.status, STATUS(counts_from_first_age, bands.ages[0]));
	for (int i = 0; i < bands.count; i++)
		years[i] = to_age - (bands.ages[i] + bands.ends[i]) / 2;
	return standardized_sum(&bands, years, &cut, options);
}

/* Between the ages of the table by a line, and constant within its open band. */
static double
expectancy_at(const LifeTable *table, double age)
{
	const LifeBand *band = table->bands, *open = table->bands + table->count - 1;

	while (band < open && band[1].age <= age)
		band++;
	return band == open
	           ? open->expectancy
	           : band->expectancy + (age - band->age) / band->width * (band[1].expectancy - band->expectancy);
}

/* The mean expectancy at death of those who die at this age or later, which is e-dagger at that age. */
static double
expectancy_of_dead(const LifeTable *table, double age)
{
	double deaths = 0, years = 0;

	for (const LifeBand *band = table->bands; band < table->bands + table->count; band++)
	{
		double from = fmax(age, band->age), end = band->age + band->width;
		double share = isinf(end) ? 1 : fmax(0, end - from) / band->width;

		deaths += share * band_deaths(band);
		years += share * band_deaths(band) * expectancy_at(table, isinf(end) ? from : (from + end) / 2);
	}
	return deaths > 0 ? years / deaths : expectancy_at(table, age);
}

Estimate
years_of_life_lost(const Schedule *given, const Schedule *reference, LifeOptions life,
                   const Standard *standard, RateOptions options)
{
	Schedule bands = standard ? select_standard_ages(given, standard) : select_ages(given, ALL_AGES);
	Schedule of_reference = life_table_bands(reference, ALL_AGES, life);

	require_last_end(&bands);
	if (bands.count == 0)
		return no_estimate(bands.status);
	if (of_reference.count == 0)
		return no_estimate(about_input("the reference", of_reference.status));
	if (of_reference.ages[0] > bands.ages[0])
		return no_estimate(STATUS(short_reference, of_reference.ages[0], bands.ages[0]));
	if (!standard && bands.kind != KIND_COUNTS)
		return no_estimate(STATUS(years_need_counts));

	LifeTable table = new_life_table(&of_reference, life);
	double *years = NEW(double, bands.count);
	Status doubt = level_doubt(&table);

	add_status(&doubt, of_reference.status);
	add_status(&bands.status, about_input("the reference", doubt));
	for (int i = 0; i < bands.count; i++)
		years[i] = isinf(bands.ends[i]) ? expectancy_of_dead(&table, bands.ages[i])
		                                : expectancy_at(&table, (bands.ages[i] + bands.ends[i]) / 2);
	return standard ? standardized_sum(&bands, years, standard, options)
	                : weighted_deaths(&bands, years, options.level);
}
