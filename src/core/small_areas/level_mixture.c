#include "core/small_areas/level_mixture.h"

#include "core/base/envelope.h"

/* Chi-squares of skewness and kurtosis with two degrees of freedom, and the least of each that matters. */
#define HINT_OF_SHAPE 4.6
#define SURE_SHAPE 11
#define LEAST_SKEWNESS 0.25
#define LEAST_KURTOSIS 0.6
#define FEWEST_FOR_A_SHAPE 30

/* Beyond so many areas, the mixture is fitted to an even sample of them. */
#define MOST_FITTED_AREAS 2000
#define WARM_UP_STEPS 1200
#define ADAPTING_EVERY 100
#define STEPS_FOR_A_DRAW 4
#define MIXTURE_STREAM 11

enum
{
	CENTRE,     /* the overall mean, in standard deviations of the normal fit */
	SCALE,      /* the log of the overall standard deviation over that fit's */
	SHARE,      /* the logit of the second part's share */
	SEPARATION, /* the inverse hyperbolic sine of half the parts' distance, in the first's standard deviations
	             */
	WIDTH,      /* the log of the second's standard deviation over the first's */
	PARAMETERS
};

/* Our own weak priors, which are normal. */
static const double prior_means[PARAMETERS] = {0, 0, -1.5, 0, 0.3},
                    prior_deviations[PARAMETERS] = {3, 1, 1.2, 1.4, 0.7};

/* Score tests against the third and the fourth Hermite polynomial, through each area's posterior. */
LevelShape
shape_of_levels(const AreaLevels *levels)
{
	double third = 0, fourth = 0, third_variance = 0, fourth_variance = 0, deviation = sqrt(levels->variance);
	int count = 0;

	for (int a = 0; a < levels->count; a++)
	{
		if (!(levels->expected[a] > 0))
			continue;

		double x = (levels->means[a] - levels->prior_means[a]) / deviation,
		       unsure = levels->variances[a] / levels->variance;
		double reliability = 1 - unsure, skew = -reliability * square(unsure) * deviation;

		third += x * (square(x) - 3 * reliability) + skew;
		fourth += square(square(x)) - 6 * reliability * square(x) + 3 * square(reliability) + 4 * x * skew;
		third_variance += 6 * pow(reliability, 3);
		fourth_variance += 24 * pow(reliability, 4);
		count++;
	}

	double chi_square = square(third) / third_variance + square(fourth) / fourth_variance;
	bool matters = fabs(6 * third / third_variance) > LEAST_SKEWNESS ||
	               fabs(24 * fourth / fourth_variance) > LEAST_KURTOSIS;

	if (count < FEWEST_FOR_A_SHAPE || !matters || !(chi_square > HINT_OF_SHAPE))
		return LOOKS_NORMAL;
	return chi_square > SURE_SHAPE ? IS_NOT_NORMAL : MAY_NOT_BE_NORMAL;
}

static Mixture
mixture_at(const AreaLevels *levels, const double *parameters)
{
	double share = 1 / (1 + exp(-parameters[SHARE])), distance = 2 * sinh(parameters[SEPARATION]),
	       width = exp(parameters[WIDTH]);
	double deviation = sqrt(levels->variance);
	double unit = deviation * exp(parameters[SCALE]) /
	              sqrt(1 - share + share * square(width) + share * (1 - share) * square(distance));
	double first = deviation * parameters[CENTRE] - share * distance * unit;

	return (Mixture){
	    {1 - share, share}, {first, first + distance * unit}, {square(unit), square(unit * width)}};
}

typedef struct Part
{
	double log_weight, mean, variance;
} Part;

/* An area's posterior if it is of one part of the mixture, by Laplace's approximation. */
static inline Part
posterior_in(const AreaLevels *levels, int area, const Mixture *mixture, int part)
{
	double observed = levels->observed[area], expected = levels->expected[area];
	double prior = levels->prior_means[area] + mixture->means[part], precision = 1 / mixture->variances[part];
	double mode = levels->means[area], deaths = 0, step = INFINITY;

	for (int steps = 0; steps < 30 && fabs(step) > 0.05; steps++)
	{
		mode += steps > 0 ? clamp(step, -1, 1) : 0;
		deaths = expected * exp(mode);
		step = (observed - deaths - precision * (mode - prior)) / (deaths + precision);
	}

	/* The last step is short enough to be taken on the quadratic. */
	double curvature = deaths * (1 + step) + precision;
	double top = observed * mode - deaths - precision * square(mode - prior) / 2 +
	             (deaths + precision) * square(step) / 2;

	return (Part){top + log(mixture->shares[part] * sqrt(precision / curvature)),
	              mode + step - deaths / square(curvature) / 2, 1 / curvature};
}

static double
log_posterior(const AreaLevels *levels, const double *parameters)
{
	Mixture mixture = mixture_at(levels, parameters);
	double sum = 0;

	core_check_cancel();
	for (int p = 0; p < PARAMETERS; p++)
		sum -= square((parameters[p] - prior_means[p]) / prior_deviations[p]) / 2;
	for (int i = 0, count = (int) fmin(levels->count, MOST_FITTED_AREAS); i < count; i++)
	{
		int a = (int) ((int64_t) i * levels->count / count);

		if (!(levels->expected[a] > 0))
			continue;

		double first = posterior_in(levels, a, &mixture, 0).log_weight,
		       second = posterior_in(levels, a, &mixture, 1).log_weight;

		sum += log_sum_exp(first, second);
	}
	return sum;
}

typedef struct Chain
{
	const AreaLevels *levels;
	gsl_rng *random;
	double parameters[PARAMETERS], value;
	Envelope proposal; /* the root of a step's covariance */
} Chain;

static void
metropolis_step(Chain *chain)
{
	double normals[PARAMETERS], trial[PARAMETERS];

	for (int p = 0; p < PARAMETERS; p++)
	{
		normals[p] = random_normal(chain->random);
		trial[p] = chain->parameters[p] + dot(envelope_row(&chain->proposal, p), normals, p + 1);
	}

	double value = log_posterior(chain->levels, trial);

	if (log(gsl_rng_uniform_pos(chain->random)) < value - chain->value)
	{
		memcpy(chain->parameters, trial, sizeof trial);
		chain->value = value;
	}
}

/* The proposal follows the covariance of the later half of the chain so far (Haario, Saksman and Tamminen
 * 2001). */
static void
adapt_proposal(Chain *chain, double (*visited)[PARAMETERS], int count)
{
	double means[PARAMETERS] = {0}, floors[PARAMETERS], kept = count - floor(count / 2.0);
	double error = 1 / sqrt(fmin(chain->levels->count, MOST_FITTED_AREAS));
	Envelope covariance = new_envelope(PARAMETERS, NULL);

	for (int p = 0; p < PARAMETERS; p++)
	{
		floors[p] = square((p <= SCALE ? 0.5 : 2) * error);
		for (int i = count / 2; i < count; i++)
			means[p] += visited[i][p] / kept;
		for (int q = 0; q <= p; q++)
			for (int i = count / 2; i < count; i++)
				envelope_add(&covariance, p, q,
				             (visited[i][p] - means[p]) * (visited[i][q] - means[q]) / kept * 0.7);
	}
	envelope_factor(&chain->proposal, &covariance, floors, NULL);
}

Mixture *
draw_mixtures(const AreaLevels *levels, Simulation simulation)
{
	Chain chain = {levels, new_random(simulation.seed, MIXTURE_STREAM),
	               .proposal = new_envelope(PARAMETERS, NULL)};
	double(*visited)[PARAMETERS] = core_alloc(WARM_UP_STEPS, sizeof *visited);
	Mixture *mixtures = NEW(Mixture, simulation.draws);

	memcpy(chain.parameters, prior_means, sizeof prior_means);
	chain.value = log_posterior(levels, chain.parameters);
	for (int step = 0; step < WARM_UP_STEPS; step++)
	{
		if (step % ADAPTING_EVERY == 0)
			adapt_proposal(&chain, visited, step);
		metropolis_step(&chain);
		memcpy(visited[step], chain.parameters, sizeof chain.parameters);
	}
	for (int draw = 0; draw < simulation.draws; draw++)
	{
		for (int step = 0; step < STEPS_FOR_A_DRAW; step++)
			metropolis_step(&chain);
		mixtures[draw] = mixture_at(levels, chain.parameters);
	}
	return mixtures;
}

void
draw_mixed_levels(const AreaLevels *levels, const Mixture *mixture, const gsl_rng *random, double *drawn)
{
	for (int a = 0; a < levels->count; a++)
	{
		Part first = posterior_in(levels, a, mixture, 0), second = posterior_in(levels, a, mixture, 1);
		Part own =
		    gsl_rng_uniform(random) * (1 + exp(second.log_weight - first.log_weight)) < 1 ? first : second;

		drawn[a] = own.mean + sqrt(own.variance) * random_normal(random);
	}
}
