#include "core/small_areas/spatial_variances.h"

#include "core/base/arrays.h"

#define GRID_POINTS 48
#define GRID_ERRORS 5
/* In one step a variance moves by this factor at most, unless it is as good as zero. */
#define LARGEST_FACTOR 8
/* No true log risks have a larger variance. */
#define LARGEST_VARIANCE 25

double
least_shared_variance(const double *weights, int count)
{
	return fmin(1e-3, 1e-3 / sum_of(weights, count));
}

/* The precision of the responses, with the effects taken out, times a vector. */
static double *
projected(const SpatialField *field, const double *vector)
{
	int count = field->graph->count;
	double *weighted = NEW(double, count), *levels = NEW(double, count);

	for (int a = 0; a < count; a++)
		weighted[a] = field->weights[a] * vector[a];
	fit_responses(field, weighted, levels, NULL);
	for (int a = 0; a < count; a++)
		weighted[a] -= field->weights[a] * levels[a];
	return weighted;
}

static double
effects_freedom(const SpatialField *field)
{
	double freedom = 0;

	for (int c = 0; c < field->columns; c++)
	{
		double *unit = NEW(double, field->columns), *prior = NEW(double, field->columns);

		unit[c] = 1;
		envelope_multiply(&field->effect_prior, unit, prior);
		envelope_solve(&field->effect_factor, prior);
		freedom += (field->effect_factor.pivots[c] > 0) - prior[c];
	}
	return freedom;
}

VarianceEvidence
variance_evidence(const SpatialField *field, const double *level_variances)
{
	int count = field->graph->count;
	Scratch *scratch = scratch_open();
	/* Each variance's matrix times the weighted residuals. That of the areas' own parts is the identity. */
	double *directions[VARIANCES] = {NEW(double, count), NEW(double, count)}, *residuals = directions[OWN];
	double traces[VARIANCES] = {-effects_freedom(field), 0};
	VarianceEvidence evidence = {{field->variances[SHARED], field->variances[OWN]},
	                             .least_shared = least_shared_variance(field->weights, count)};

	for (int a = 0; a < count; a++)
	{
		double weight = field->weights[a], level = field->expected_levels[a];

		residuals[a] = field->pulls[a] / (1 + field->variances[OWN] * field->information[a]) - weight * level;
		directions[SHARED][a] =
		    (level - dot(field->effects, field->covariates + (size_t) a * field->columns, field->columns)) /
		    field->variances[SHARED];
		traces[SHARED] += weight * level_variances[a];
		traces[OWN] += weight * (1 - weight * level_variances[a]);
	}
	traces[SHARED] = fmax(0, traces[SHARED]) / field->variances[SHARED];
	for (int i = 0; i < VARIANCES; i++)
	{
		const double *product = projected(field, directions[i]);

		evidence.scores[i] = (dot(residuals, directions[i], count) - traces[i]) / 2;
		for (int j = 0; j < VARIANCES; j++)
			evidence.information[i][j] = dot(product, directions[j], count) / 2;
		/* Residuals near zero show no information, though the expected one is at least twice this. */
		evidence.information[i][i] = 1.001 * fmax(evidence.information[i][i], square(traces[i]) / count / 4);
	}
	scratch_close(scratch);
	return evidence;
}

static double
gain_at(const VarianceEvidence *evidence, const double *variances)
{
	double gain = 0;

	for (int i = 0; i < VARIANCES; i++)
	{
		double step = variances[i] - evidence->variances[i];

		gain += step * evidence->scores[i];
		for (int j = 0; j < VARIANCES; j++)
			gain -= step * evidence->information[i][j] * (variances[j] - evidence->variances[j]) / 2;
	}
	return gain;
}

/* Newton's step is cut to its bounds, and then improved one variance at a time. */
double
improve_variances(const VarianceEvidence *evidence, double share, double *variances)
{
	const double *current = evidence->variances, *scores = evidence->scores,
	             (*information)[VARIANCES] = evidence->information;
	double total = current[SHARED] + current[OWN], lows[VARIANCES], highs[VARIANCES];
	double determinant = information[0][0] * information[1][1] - information[0][1] * information[1][0];

	for (int i = 0; i < VARIANCES; i++)
	{
		double step =
		    (information[1 - i][1 - i] * scores[i] - information[i][1 - i] * scores[1 - i]) / determinant;
		bool is_slight = square(current[i]) * information[i][i] < 1;

		lows[i] = fmax(is_slight ? 0 : current[i] / LARGEST_FACTOR, i == SHARED ? evidence->least_shared : 0);
		highs[i] =
		    fmax(lows[i], fmin(LARGEST_VARIANCE, LARGEST_FACTOR * total + 1 / sqrt(information[i][i])));
		variances[i] = clamp(current[i] + (isfinite(step) ? step : 0), lows[i], highs[i]);
	}
	for (int pass = 0; pass < 200; pass++)
	{
		int i = pass % VARIANCES;
		double step =
		    (scores[i] - information[i][1 - i] * (variances[1 - i] - current[1 - i])) / information[i][i];

		variances[i] = clamp(current[i] + (isfinite(step) ? step : 0), lows[i], highs[i]);
	}

	double gain = gain_at(evidence, variances);

	for (int i = 0; i < VARIANCES; i++)
		variances[i] = current[i] + share * (variances[i] - current[i]);
	return gain;
}

Deviations
posterior_deviations(const VarianceEvidence *evidence)
{
	const double(*information)[VARIANCES] = evidence->information;
	double grid[VARIANCES][GRID_POINTS], total = 0;
	Deviations posterior = {0};

	for (int i = 0; i < VARIANCES; i++)
	{
		double own = information[i][i] - square(information[i][1 - i]) / information[1 - i][1 - i];
		double widest = evidence->variances[1 - i] + GRID_ERRORS / sqrt(information[i][i]);
		double reach = fmin(fmin(GRID_ERRORS / sqrt(own), 2 * widest), LARGEST_VARIANCE);
		double low = sqrt(fmax(0, evidence->variances[i] - reach)),
		       high = sqrt(evidence->variances[i] + reach);

		for (int k = 0; k < GRID_POINTS; k++)
			grid[i][k] = low + (high - low) * (k + 0.5) / GRID_POINTS;
	}
	for (int cell = 0; cell < GRID_POINTS * GRID_POINTS; cell++)
	{
		double point[] = {grid[SHARED][cell / GRID_POINTS], grid[OWN][cell % GRID_POINTS]};
		double weight =
		    exp(clamp(gain_at(evidence, (double[]){square(point[SHARED]), square(point[OWN])}), -600, 600));

		total += weight;
		for (int i = 0; i < VARIANCES; i++)
		{
			posterior.means[i] += weight * point[i];
			for (int j = 0; j < VARIANCES; j++)
				posterior.covariance[i][j] += weight * point[i] * point[j];
		}
	}
	for (int i = 0; i < VARIANCES; i++)
		posterior.means[i] /= total;
	for (int i = 0; i < VARIANCES; i++)
		for (int j = 0; j < VARIANCES; j++)
			posterior.covariance[i][j] =
			    posterior.covariance[i][j] / total - posterior.means[i] * posterior.means[j];
	return posterior;
}

void
variances_at(const Deviations *deviations, double first, double second, double *variances)
{
	double shared = sqrt(fmax(0, deviations->covariance[SHARED][SHARED]));
	double with_shared = shared > 0 ? deviations->covariance[SHARED][OWN] / shared : 0;
	double alone = sqrt(fmax(0, deviations->covariance[OWN][OWN] - square(with_shared)));

	variances[SHARED] = square(deviations->means[SHARED] + first * shared);
	variances[OWN] = square(deviations->means[OWN] + first * with_shared + second * alone);
}
