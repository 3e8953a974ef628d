#include "core/rates/direct.h"

#include "core/base/arrays.h"
#include "core/base/statuses.h"
#include "core/rates/indirect.h"

Schedule
select_standard_ages(const Schedule *given, const Standard *standard)
{
	double from = standard->ages[0], open = standard->ages[standard->count - 1];

	if (given->count > 0 && given->ages[0] > from)
		return no_cells(core_format(
		    "no data below age %g, where %s starts at %g; use standard_population(%s, from_age => %g)",
		    given->ages[0], standard->name, from,
		    strcmp(standard->name, "custom") == 0 ? "standard" : core_format("'%s'", standard->name),
		    given->ages[0]));

	Schedule data = select_ages(given, (AgeRange){from, isfinite(standard->end) ? standard->end : NAN, NAN});

	if (data.count == 0 || isfinite(standard->end))
		return data;
	if (isnan(standard->end))
	{
		/* Where both end on the same band, its weight is the same whether or not it is open. */
		if (last_age(&data) != open)
			fail_schedule(&data, core_format("the standard's last age, %g, may end it or be an open band; "
			                                 "settle it with to_age or open_age in standard_population",
			                                 open));
		return data;
	}
	if (isnan(last_end(&data)) && last_age(&data) >= open)
		data.ends[data.count - 1] = INFINITY;
	require_open_band(&data);
	if (data.count == 0 && strstr(data.status, "open_age"))
		add_status(&data.status, "those options belong to standard_population");
	return data;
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
		add_status(&schedules[0].status,
		           "some bands of the data and of the standard cross, so both are pooled there");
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

/* Dobson et al. (1991): the limits of the total count, stretched to the rate's variance. */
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
	double largest = 0, mean = 0, mean_square = 0, deaths = sum_of(data->deaths, data->count);

	for (int i = 0; i < data->count; i++)
	{
		double per_death = weights[i] > 0 ? weights[i] / data->exposure[i] : 0;

		largest = fmax(largest, per_death);
		mean += per_death / data->count;
		mean_square += square(per_death) / data->count;
	}
	if (rate->value == 0 && options.method >= LIMITS_DOBSON)
	{
		add_status(&rate->status, "with no deaths this method has no limits, so gamma limits are given");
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
	return no_estimate(core_format("suppressed: fewer than %g deaths", min_deaths));
}

Estimate
standardized_rate(const Schedule *given, const Standard *standard, RateOptions options)
{
	Schedule pair[2] = {select_standard_ages(given, standard)};
	const Schedule *data = &pair[0];

	if (data->count == 0)
		return no_estimate(data->status);

	double *weights = pool_with_standard(pair, 1, standard), value = 0;

	if (data->kind == KIND_COUNTS && sum_of(data->deaths, data->count) < options.min_deaths)
		return suppressed_estimate(options.min_deaths);
	for (int i = 0; i < data->count; i++)
	{
		if (weights[i] == 0)
			continue;
		if (data->exposure[i] == 0)
			return no_estimate(core_format("no exposure at ages %s; pool periods or groups, or narrow the "
			                               "standard with from_age, to_age or open_age",
			                               band_text(data->ages[i], data->ends[i])));
		weights[i] *= options.per;
		value += weights[i] * band_rate(data, i);
	}

	double se = sqrt(weighted_rate_variance(data, weights));
	Estimate rate =
	    (data->kind == KIND_COUNTS ? normal_estimate : log_normal_estimate)(value, se, options.level);

	rate.status = data->status;
	if (data->kind == KIND_COUNTS)
		add_count_limits(&rate, data, weights, options);
	else if (isnan(se))
		add_status(&rate.status, NO_COUNTS_STATUS);
	return rate;
}

/* Tiwari's limits, but that the upper one adds only half a death, as a mid-p limit does. */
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
