#include "core/rates/indirect.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sf_gamma.h>

#include "core/base/arrays.h"
#include "core/base/statuses.h"
#include "core/base/group_notes.h"
#include "core/schedules/weights.h"
#include "core/schedules/band_checks.h"

/* Infants' first days, and the oldest ages, can have more than one death a person-year, but hardly this many.
 */
#define HIGHEST_CRUDE_RATE 5

/* Byar's approximation to a gamma quantile (Breslow and Day 1987). */
static double
byar_quantile(double z, double shape)
{
	return shape > 0 ? shape * pow(fmax(0, 1 - 1 / (9 * shape) + z / (3 * sqrt(shape))), 3) : 0;
}

Estimate
count_estimate(double count, CountLimits method, double level)
{
	double z = normal_deviate(level), tail = (1 - level) / 2;

	if (method == LIMITS_BYAR)
		return (Estimate){count, byar_quantile(-z, count), byar_quantile(z, count + 1), sqrt(count), NULL};
	if (method == LIMITS_LOG && count > 0)
		return log_normal_estimate(count, sqrt(count), level);
	return (Estimate){count, gamma_quantile(tail, count), gamma_quantile(1 - tail, count + 1), sqrt(count),
	                  method == LIMITS_LOG ? STATUS(exact_limits_given) : NULL};
}

Estimate
mortality_ratio(double observed, double expected, CountLimits method, double level)
{
	if (isnan(observed) || isnan(expected))
		return no_estimate(STATUS(null_observed));
	if (expected == 0)
		return no_estimate(STATUS(no_expected_deaths));

	Estimate count = count_estimate(observed, method, level);

	return (Estimate){observed / expected, count.lower / expected, count.upper / expected,
	                  count.se / expected, count.status};
}

Status
unreliable_rate_doubt(double deaths)
{
	return deaths < FEWEST_RELIABLE_DEATHS ? STATUS(unreliable_rate, deaths) : NULL;
}

Estimate
crude_rate(double deaths, double exposure, double per, double level)
{
	if (isnan(deaths + exposure))
		return no_estimate(STATUS(null_rate_counts));
	if (exposure == 0)
		return no_estimate(STATUS(no_exposure));

	Estimate rate = scaled_estimate(count_estimate(deaths, LIMITS_EXACT, level), per / exposure);

	rate.status =
	    joined_statuses(swapped_doubt(deaths, exposure, HIGHEST_CRUDE_RATE), unreliable_rate_doubt(deaths));
	return rate;
}

/* Returns a status, and leaves both figures missing if it fails. */
static Status
expected_deaths(const Schedule *given, const Schedule *reference, AgeRange range, double *observed,
                double *expected)
{
	Schedule pair[2] = {select_ages(given, range)};
	Schedule *data = &pair[0], *rates = &pair[1];

	*observed = *expected = NAN;
	if (data->count == 0)
		return data->status;
	if (data->kind != KIND_COUNTS)
		return STATUS(ratio_needs_counts);
	range.from = data->ages[0];
	if (isfinite(last_end(data)))
		range.to = last_end(data);
	*rates = select_ages(reference, range);
	if (rates->count == 0)
		return about_input("in the reference", rates->status);
	/* An ambiguous last band does no harm if both end on it. */
	if (isnan(range.to) && (last_age(data) != last_age(rates) || isfinite(last_end(rates))))
	{
		require_open_band(data);
		require_open_band(rates);
		if (data->count == 0 || rates->count == 0)
			return data->count ? about_input("in the reference", rates->status) : data->status;
	}
	pool_to_common_bands(pair, 2);

	double sum = 0;

	for (int i = 0; i < data->count; i++)
	{
		if (data->exposure[i] == 0)
			continue;
		if (rates->exposure[i] == 0)
			return STATUS(empty_reference_band, band_text(data->ages[i], data->ends[i]));
		sum += data->exposure[i] * band_rate(rates, i);
	}
	/* Both are in deaths of the usual weight, so that the first has the variance of a count. */
	*observed = effective_deaths(data);
	*expected = sum / usual_weight(data);
	add_status(&data->status, about_input("in the reference", rates->status));
	return data->status;
}

static double
poisson_cdf(double count, double mean)
{
	return count < 0 ? 0 : gsl_sf_gamma_inc_Q(count + 1, mean);
}

Estimate
schedule_ratio(const Schedule *given, const Schedule *reference, AgeRange range, CountLimits method,
               double level)
{
	double observed, expected;
	Status status = expected_deaths(given, reference, range, &observed, &expected);
	Estimate ratio = mortality_ratio(observed, expected, method, level);

	if (isnan(observed))
		ratio.status = NULL;
	add_status(&ratio.status, status);
	return ratio;
}

/* The count below which a Poisson variable falls with this chance, interpolated between whole counts. */
static double
funnel_count(double expected, double p)
{
	double z = gsl_cdf_ugaussian_Pinv(p), guess = expected + z * sqrt(expected) + (z * z - 1) / 6;

	if (expected > 1e5)
		return guess - 0.5;

	double count = fmax(0, floor(guess));

	while (count > 0 && poisson_cdf(count - 1, expected) >= p)
		count--;
	while (poisson_cdf(count, expected) < p)
		count++;

	double at = poisson_cdf(count, expected);

	return fmax(0, count - (at - p) / (at - poisson_cdf(count - 1, expected)));
}

Estimate
funnel_limits(double size, double target, double per, double level)
{
	double expected = size * target / per, tail = (1 - level) / 2, scale = per / size;

	if (!(expected > 0))
		return no_estimate(STATUS(empty_funnel));
	return (Estimate){target, fmin(target, scale * funnel_count(expected, tail)),
	                  fmax(target, scale * funnel_count(expected, 1 - tail)), scale * sqrt(expected), NULL};
}
