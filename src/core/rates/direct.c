#include "core/rates/direct.h"

#include "core/base/arrays.h"
#include "core/base/statuses.h"
#include "core/rates/indirect.h"
#include "core/schedules/weights.h"

/* Among a register's oldest, a band of the standard may hold nobody. The open band then starts below it. */
static Schedule
without_empty_old_bands(const Schedule *data, const Standard *standard)
{
	for (int k = 1; k < standard->count; k++)
	{
		int first = count_below(standard->ages[k], data->ages, data->count);
		int end = k + 1 < standard->count ? count_below(standard->ages[k + 1], data->ages, data->count)
		                                  : data->count;
		int kept = count_below(nextafter(standard->ages[k - 1], INFINITY), data->ages, data->count);

		if (standard->ages[k] >= OPEN_FROM_AGE && end > first && kept > 0 &&
		    sum_of(data->exposure + first, end - first) == 0)
			return pool_bands(data, data->ages, kept);
	}
	return *data;
}

Schedule
select_standard_ages(const Schedule *given, const Standard *standard)
{
	double from = standard->ages[0], open = standard->ages[standard->count - 1];

	if (given->count > 0 && given->ages[0] > from)
		return no_cells(
		    STATUS(ages_missing, given->ages[0], standard->name, from,
		           strcmp(standard->name, "custom") == 0 ? "standard" : core_format("'%s'", standard->name)));

	Schedule data = select_ages(given, (AgeRange){from, isfinite(standard->end) ? standard->end : NAN, NAN});

	if (data.count == 0 || isfinite(standard->end))
		return data;
	if (isnan(standard->end))
	{
		/* Where both end on the same band, its weight is the same whether or not it is open. */
		if (last_age(&data) != open)
			fail_schedule(&data, STATUS(standard_end_unknown, open));
		return data;
	}
	/* A last age that may be open has the weight of the standard's open band either way. */
	if (isnan(last_end(&data)) && last_age(&data) >= open)
		data.ends[data.count - 1] = INFINITY;
	require_open_band(&data);
	return data.count > 0 && data.last_age == LAST_OLDEST_SURVIVORS ? without_empty_old_bands(&data, standard)
	                                                                : data;
}

/* Whether a pooled band is wider than both the data's and the standard's. */
static bool
bands_cross(const Schedule *data, const Standard *standard, const Schedule *pooled)
{
	for (int i = 0; i < pooled->count && pooled->count < data->count && pooled->count < standard->count; i++)
	{
		int in_standard = position_of(pooled->ages[i], standard->ages, standard->count);

		if (in_standard + 1 < standard->count && standard->ages[in_standard + 1] < pooled->ends[i] &&
		    data->ends[position_of(pooled->ages[i], data->ages, data->count)] < pooled->ends[i])
			return true;
	}
	return false;
}

double *
pool_with_standard(Schedule *schedules, int count, const Standard *standard)
{
	Schedule before = schedules[0];

	schedules[count] = standard_as_schedule(standard);
	pool_to_common_bands(schedules, count + 1);

	const Schedule *pooled = &schedules[count];
	double *weights = copy_of(pooled->exposure, pooled->count), total = sum_of(weights, pooled->count);

	for (int i = 0; i < pooled->count; i++)
		weights[i] /= total;
	if (count == 1 && bands_cross(&before, standard, pooled))
		add_status(&schedules[0].status, STATUS(bands_cross));
	return weights;
}

/* Fay and Feuer (1997): the rate as a gamma variable, with one more death of the given weight in the upper
 * limit. */
static void
gamma_limits(Estimate *rate, double added_mean, double added_variance, double level)
{
	double variance = square(rate->se), tail = (1 - level) / 2;
	double mean = rate->value + added_mean, spread = variance + added_variance;

	rate->lower =
	    rate->value > 0 ? variance / rate->value * gamma_quantile(tail, square(rate->value) / variance) : 0;
	rate->upper = spread / mean * gamma_quantile(1 - tail, square(mean) / spread);
}

/* Dobson et al. (1991): the interval of the total count, stretched to the rate's variance. */
static void
dobson_limits(Estimate *rate, double deaths, double level)
{
	Estimate count = count_estimate(deaths, deaths < 10 ? LIMITS_EXACT : LIMITS_BYAR, level);
	double scale = rate->se / sqrt(deaths);

	rate->lower = rate->value + scale * (count.lower - deaths);
	rate->upper = rate->value + scale * (count.upper - deaths);
}

static void
add_count_limits(Estimate *rate, const Schedule *data, const double *weights, RateOptions options)
{
	double largest = 0, mean = 0, mean_square = 0, deaths = effective_deaths(data);

	for (int i = 0; i < data->count; i++)
	{
		double per_death = weights[i] > 0 ? weights[i] / data->exposure[i] * death_weight(data, i) : 0;

		largest = fmax(largest, per_death);
		mean += per_death / data->count;
		mean_square += square(per_death) / data->count;
	}
	if (rate->value == 0 && options.method >= LIMITS_DOBSON)
	{
		add_status(&rate->status, STATUS(gamma_limits_given));
		options.method = LIMITS_GAMMA;
	}
	if (options.method == LIMITS_GAMMA)
		gamma_limits(rate, largest, square(largest), options.level);
	else if (options.method == LIMITS_TIWARI)
		gamma_limits(rate, mean, mean_square, options.level);
	else if (options.method == LIMITS_DOBSON)
		dobson_limits(rate, deaths, options.level);
	rate->lower = clamp(rate->lower, 0, rate->value);
	rate->upper = clamp(rate->upper, rate->value, INFINITY);
}

Estimate
suppressed_estimate(double min_deaths)
{
	return no_estimate(STATUS(suppressed, min_deaths));
}

Estimate
standardized_rate_with_bands(const Schedule *given, const Standard *standard, RateOptions options,
                             Schedule *bands, const double **band_weights)
{
	Schedule pair[2] = {select_standard_ages(given, standard)};
	const Schedule *data = &pair[0];

	if (data->count == 0)
		return no_estimate(data->status);

	double *weights = pool_with_standard(pair, 1, standard), value = 0;

	if (data->kind == KIND_COUNTS && effective_deaths(data) < options.min_deaths)
		return suppressed_estimate(options.min_deaths);
	for (int i = 0; i < data->count; i++)
	{
		if (weights[i] == 0)
			continue;
		if (data->exposure[i] == 0)
			return no_estimate(STATUS(empty_band, band_text(data->ages[i], data->ends[i])));
		weights[i] *= options.per;
		value += weights[i] * band_rate(data, i);
	}

	*bands = *data;
	*band_weights = weights;

	double se = sqrt(weighted_rate_variance(data, weights));
	Estimate rate =
	    (data->kind == KIND_COUNTS ? normal_estimate : log_normal_estimate)(value, se, options.level);

	rate.status = data->status;
	if (data->kind == KIND_COUNTS)
		add_count_limits(&rate, data, weights, options);
	else if (isnan(se))
		add_status(&rate.status, STATUS(given_rates));
	return rate;
}

Estimate
standardized_rate(const Schedule *given, const Standard *standard, RateOptions options)
{
	Schedule bands;
	const double *weights;

	return standardized_rate_with_bands(given, standard, options, &bands, &weights);
}

/* Tiwari's interval, but its upper end adds only half a death, as that of a mid-p interval does. */
Estimate
weighted_count_estimate(double value, double variance, const double *weights, int bands, double level)
{
	Estimate sum = {value, NAN, NAN, sqrt(variance), NULL};
	double added = value > 0 ? 0.5 : 1, mean = 0, mean_square = 0;

	for (int i = 0; i < bands; i++)
	{
		mean += fmax(weights[i], 0) / bands;
		mean_square += square(weights[i]) / bands;
	}
	gamma_limits(&sum, added * mean, added * mean_square, level);
	sum.lower = fmin(sum.lower, value);
	sum.upper = fmax(sum.upper, value);
	return sum;
}
