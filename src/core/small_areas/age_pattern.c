#include "core/small_areas/age_pattern.h"

#include "core/base/likelihood.h"

/* Knots that are closer than this to the youngest or oldest band would rest on too little. */
#define LEAST_KNOT_GAP 8
#define OPEN_BAND_YEARS 4
/* Infants' mortality says no more of children's than that of an age so many years away. */
#define INFANT_DISTANCE 20

double *
band_middles(const Schedule *bands)
{
	double *middles = NEW(double, bands->count);

	for (int i = 0; i < bands->count; i++)
		middles[i] = isfinite(bands->ends[i]) ? (bands->ages[i] + bands->ends[i]) / 2
		                                      : bands->ages[i] + OPEN_BAND_YEARS;
	return middles;
}

double *
choose_knots(const double *middles, int bands, int *count)
{
	static const double usual[] = {10, 20, 40, 70};
	double *knots = NEW(double, MOST_KNOTS), last = middles[bands - 1];
	int first_after_infants = 0;

	while (first_after_infants < bands - 1 && middles[first_after_infants] < 1)
		first_after_infants++;
	*count = 0;
	knots[(*count)++] = middles[0];
	if (first_after_infants > 0 && first_after_infants < bands - 1)
		knots[(*count)++] = middles[first_after_infants];
	for (int k = 0; k < COUNT_OF(usual) && *count < bands - 1; k++)
		if (usual[k] >= knots[*count - 1] + LEAST_KNOT_GAP / 2.0 && usual[k] <= last - LEAST_KNOT_GAP)
			knots[(*count)++] = usual[k];
	if (bands > 1)
		knots[(*count)++] = last;
	return knots;
}

AgeSpline
new_age_spline(const double *middles, int bands, const double *knots, int knot_count)
{
	AgeSpline spline = {bands, knot_count, knots, NEW(int, bands), NEW(double, bands)};

	for (int i = 0, knot = 0; i < bands; i++)
	{
		while (knot + 1 < knot_count && knots[knot + 1] <= middles[i])
			knot++;
		spline.knot_before[i] = knot;
		if (knot + 1 < knot_count)
			spline.share_of_next[i] =
			    clamp((middles[i] - knots[knot]) / (knots[knot + 1] - knots[knot]), 0, 1);
	}
	return spline;
}

/* The pooled log rates depart from a typical human curve by a random walk over age. */
typedef struct Walk
{
	const Schedule *pooled;
	double *typical_deaths, *distances, stiffness;
} Walk;

static double
typical_rate(double age)
{
	return 0.01 * exp(-2 * age) + 0.0002 + 0.00003 * exp(0.095 * fmin(age, 105));
}

static double
evaluate_walk(void *context, const double *departures, double *gradient, Envelope *information)
{
	const Walk *walk = context;
	double value = 0;

	for (int i = 0; i < walk->pooled->count; i++)
	{
		double expected = walk->typical_deaths[i] * exp(departures[i]),
		       deaths = expected > 0 ? walk->pooled->deaths[i] : 0;
		double weight = i > 0 ? walk->stiffness / walk->distances[i] : 0,
		       step = i > 0 ? departures[i] - departures[i - 1] : 0;

		value -= half_deviance(deaths, expected) + weight * square(step) / 2;
		gradient[i] += deaths - expected - weight * step;
		envelope_add(information, i, i, expected + weight);
		if (i == 0)
			continue;
		gradient[i - 1] += weight * step;
		envelope_add(information, i - 1, i - 1, weight);
		envelope_add(information, i, i - 1, -weight);
	}
	return value;
}

double *
smoothed_log_rates(const Schedule *pooled, const double *middles)
{
	int bands = pooled->count, *first = NEW(int, bands);
	Walk walk = {pooled, NEW(double, bands), NEW(double, bands)};
	double *log_rates = filled(bands, NAN), best = -INFINITY;

	for (int i = 0; i < bands; i++)
	{
		walk.typical_deaths[i] = pooled->exposure[i] * typical_rate(middles[i]);
		first[i] = i > 0 ? i - 1 : 0;
		walk.distances[i] = middles[first[i]] < 1 ? INFANT_DISTANCE : middles[i] - middles[first[i]];
	}

	double *departures =
	    filled(bands, log(sum_of(pooled->deaths, bands) / sum_of(walk.typical_deaths, bands)));

	/* The stiffness with the highest marginal likelihood, by Laplace's approximation. */
	for (int power = 12; power >= 2; power--)
	{
		walk.stiffness = ldexp(1, power);

		Optimum top = maximize(&(Likelihood){.count = bands,
		                                     .first = first,
		                                     .context = &walk,
		                                     .evaluate = evaluate_walk,
		                                     .concave = true,
		                                     .longest_step = 3,
		                                     .tolerance = 1e-10,
		                                     .most_steps = 100},
		                       departures);
		double marginal = top.value + (bands - 1) * log(walk.stiffness) / 2;

		for (int i = 0; i < bands; i++)
			marginal += log(top.factor.pivots[i]);
		for (int i = 0; i < bands && marginal > best; i++)
			log_rates[i] = log(typical_rate(middles[i])) + departures[i];
		best = fmax(best, marginal);
	}
	return log_rates;
}
