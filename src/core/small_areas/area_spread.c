#include "core/small_areas/area_spread.h"

#include "core/base/likelihood.h"

/* The prior is Wishart's with its mode at the usual spread (Chung et al. 2015), and weighs as so many areas.
 */
#define PRIOR_AREAS 1.0

/*
 * The usual spread is our own guess, and was not fitted to data. Ages are correlated over a long and a short
 * range, in years, and areas differ less and less from middle age on.
 */
#define LONG_RANGE 70
#define LONG_RANGE_SHARE 0.7
#define SHORT_RANGE 20
#define SHORT_RANGE_SHARE 0.3
#define CONVERGENCE_FROM_AGE 50
#define CONVERGENCE_YEARS 50
#define CONVERGENCE_SHARE 0.6

/* Infants are not as like children as their ages are, and are placed so many years further off. */
#define INFANT_DISTANCE 10

void
clear_spread_evidence(SpreadEvidence *evidence, int size)
{
	if (!evidence->keeps_products)
		*evidence = (SpreadEvidence){size};
	memset(evidence->residual_products, 0, sizeof evidence->residual_products);
	memset(evidence->precisions, 0, sizeof evidence->precisions);
}

void
add_spread_evidence(SpreadEvidence *evidence, const double *residual, const KnotMatrix *precision)
{
	double pairs[MOST_PAIRS] = {0};

	pack_pairs(precision, evidence->size, pairs);
	for (int i = 0, pair = 0; i < evidence->size; i++)
		for (int j = 0; j <= i; j++, pair++)
		{
			evidence->residual_products[pair] += residual[i] * residual[j];
			evidence->precisions[pair] += pairs[pair];
			for (int other = 0; other <= pair && !evidence->keeps_products; other++)
				evidence->precision_products[pair][other] += pairs[pair] * pairs[other];
		}
}

void
add_band_surpluses(SpreadEvidence *evidence, const AgeSpline *spline, const double *surpluses)
{
	for (int i = 0; i < spline->bands; i++)
	{
		int knot = spline->knot_before[i];
		double share = spline->share_of_next[i];

		evidence->precisions[pair_index(knot, knot)] += square(1 - share) * surpluses[i];
		if (share == 0)
			continue;
		evidence->precisions[pair_index(knot + 1, knot)] += share * (1 - share) * surpluses[i];
		evidence->precisions[pair_index(knot + 1, knot + 1)] += square(share) * surpluses[i];
	}
}

KnotMatrix
usual_spread(const double *knots, int size, const double *weights, double variance)
{
	KnotMatrix usual = {0};
	double of_mean = 0, places[MOST_KNOTS], scales[MOST_KNOTS];

	for (int k = 0; k < size; k++)
	{
		places[k] = knots[k] - (k == 0 && knots[k] < 1 ? INFANT_DISTANCE : 0);
		scales[k] =
		    1 - CONVERGENCE_SHARE * clamp((knots[k] - CONVERGENCE_FROM_AGE) / CONVERGENCE_YEARS, 0, 1);
	}
	for (int i = 0; i < size; i++)
		for (int j = 0; j < size; j++)
		{
			double distance = fabs(places[i] - places[j]);

			usual.at[i][j] = scales[i] * scales[j] *
			                 (LONG_RANGE_SHARE * exp(-square(distance / LONG_RANGE)) +
			                  SHORT_RANGE_SHARE * exp(-distance / SHORT_RANGE));
			of_mean += weights[i] * weights[j] * usual.at[i][j];
		}
	for (int i = 0; i < size; i++)
		for (int j = 0; j < size; j++)
			usual.at[i][j] *= variance / of_mean;
	return usual;
}

static double
product_of(const SpreadEvidence *evidence, int pair, int other)
{
	return pair >= other ? evidence->precision_products[pair][other]
	                     : evidence->precision_products[other][pair];
}

/* A pair off the diagonal stands for two entries. */
static double
half_weight(int i, int j)
{
	return i == j ? 0.5 : 1;
}

/* Adds half the trace of P dS P dS, for each two pairs' dS. */
static void
add_information(const SpreadEvidence *evidence, double weight, Envelope *information)
{
	for (int i = 0; i < evidence->size; i++)
		for (int j = 0; j <= i; j++)
			for (int k = 0; k <= i; k++)
				for (int l = 0; l <= k && pair_index(k, l) <= pair_index(i, j); l++)
					envelope_add(information, pair_index(i, j), pair_index(k, l),
					             weight * half_weight(i, j) * half_weight(k, l) *
					                 (product_of(evidence, pair_index(i, k), pair_index(j, l)) +
					                  product_of(evidence, pair_index(i, l), pair_index(j, k))));
}

/* The likelihood as a quadratic about the current estimate, with the prior as it is. */
typedef struct Scoring
{
	int size;
	const double *current;
	double score[MOST_PAIRS];
	Envelope information;
	KnotMatrix usual_precision;
} Scoring;

static double
evaluate_scoring(void *context, const double *pairs, double *gradient, Envelope *information)
{
	const Scoring *scoring = context;
	int size = scoring->size;
	KnotMatrix spread = unpacked_pairs(pairs, size), root, precision;
	double change[MOST_PAIRS] = {0}, slowing[MOST_PAIRS] = {0}, value = 0;
	SpreadEvidence prior = {size};

	if (!inverse_root(&spread, size, &root))
		return -INFINITY;
	square_of_root(&root, size, &precision);
	for (int pair = 0; pair < pair_count(size); pair++)
		change[pair] = pairs[pair] - scoring->current[pair];
	envelope_multiply(&scoring->information, change, slowing);
	for (int i = 0, pair = 0; i < size; i++)
	{
		value -= PRIOR_AREAS * log(root.at[i][i]);
		for (int j = 0; j <= i; j++, pair++)
		{
			double weight = PRIOR_AREAS * half_weight(i, j);

			value += change[pair] * (scoring->score[pair] - slowing[pair] / 2) -
			         weight * scoring->usual_precision.at[i][j] * pairs[pair];
			gradient[pair] += scoring->score[pair] - slowing[pair] +
			                  weight * (precision.at[i][j] - scoring->usual_precision.at[i][j]);
		}
	}
	memcpy(information->entries, scoring->information.entries, information->length * sizeof(double));
	add_spread_evidence(&prior, (double[MOST_KNOTS]){0}, &precision);
	add_information(&prior, PRIOR_AREAS, information);
	return value;
}

double
improve_spread(const SpreadEvidence *evidence, const KnotMatrix *usual, double inflation, double share,
               double *spread, double *covariance)
{
	int size = evidence->size, pairs = pair_count(size);
	Scoring scoring = {size, spread, .information = new_envelope(pairs, NULL)};
	Envelope unused = new_envelope(pairs, NULL);
	double *next = copy_of(spread, pairs);

	invert(usual, size, &scoring.usual_precision);
	add_information(evidence, 1, &scoring.information);
	for (int i = 0, pair = 0; i < size; i++)
		for (int j = 0; j <= i; j++, pair++)
			scoring.score[pair] = half_weight(i, j) * (inflation * evidence->residual_products[pair] -
			                                           evidence->precisions[pair]);

	double before = evaluate_scoring(&scoring, spread, NEW(double, pairs), &unused);
	Optimum top = maximize(&(Likelihood){.count = pairs,
	                                     .context = &scoring,
	                                     .evaluate = evaluate_scoring,
	                                     .concave = true,
	                                     .tolerance = 1e-9,
	                                     .most_steps = 100},
	                       next);

	memset(covariance, 0, (size_t) pairs * pairs * sizeof(double));
	for (int pair = 0; pair < pairs; pair++)
	{
		spread[pair] += share * (next[pair] - spread[pair]);
		covariance[pair * pairs + pair] = 1;
		envelope_solve(&top.factor, covariance + (size_t) pair * pairs);
	}
	return top.value - before;
}
