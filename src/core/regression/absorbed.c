#include "core/regression/absorbed.h"

Absorbed
new_absorbed(const ModelMatrix *matrix, const Patterns *patterns, int *exposed_strata)
{
	const Strata *strata = matrix->strata;
	Absorbed absorbed = {matrix, patterns, NEW(double, patterns->count), NEW(double, patterns->count)};
	Sum at_own_rates = {0};

	*exposed_strata = 0;
	for (int s = 0; s < strata->count; s++)
	{
		const int *first = strata->patterns + strata->starts[s],
		          *end = strata->patterns + strata->starts[s + 1];
		bool has_deaths = false, has_exposure = false;

		core_check_cancel();
		for (const int *p = first; p < end; p++)
		{
			has_exposure |= matrix->active[*p];
			if (!matrix->active[*p] || patterns->deaths[*p] == 0)
				continue;
			has_deaths = true;
			sum_add(&at_own_rates, patterns->deaths[*p] * log(patterns->deaths[*p] / patterns->exposure[*p]));
		}
		for (const int *p = first; p < end; p++)
			matrix->active[*p] &= has_deaths;
		*exposed_strata += has_exposure;
	}
	absorbed.at_own_rates = sum_value(at_own_rates);
	return absorbed;
}

/* Sets the log rates and expected deaths of a stratum's patterns but for its level, and returns the level's
 * rate ratio. */
static double
stratum_ratio(const Absorbed *absorbed, const int *first, const int *end, const double *parameters)
{
	double deaths = 0, expected = 0, predictors[PARTS];

	for (const int *p = first; p < end; p++)
	{
		if (!absorbed->matrix->active[*p])
			continue;
		pattern_predictors(absorbed->matrix, *p, parameters, predictors);
		absorbed->log_rates[*p] = predictors[0];
		expected += absorbed->expected[*p] = absorbed->patterns->exposure[*p] * exp(predictors[0]);
		deaths += absorbed->patterns->deaths[*p];
	}
	return deaths > 0 ? deaths / expected : 1;
}

double
evaluate_absorbed(void *context, const double *parameters, double *gradient, Envelope *information)
{
	const Absorbed *absorbed = context;
	const ModelMatrix *matrix = absorbed->matrix;
	const Strata *strata = matrix->strata;
	Sum value = {-absorbed->at_own_rates};

	for (int s = 0; s < strata->count; s++)
	{
		const int *first = strata->patterns + strata->starts[s],
		          *end = strata->patterns + strata->starts[s + 1];
		double ratio = stratum_ratio(absorbed, first, end, parameters), level = log(ratio), own = 0;

		for (const int *p = first; p < end; p++)
		{
			if (!matrix->active[*p])
				continue;

			double expected = absorbed->expected[*p] *= ratio, deaths = absorbed->patterns->deaths[*p];

			absorbed->log_rates[*p] += level;
			own += deaths * absorbed->log_rates[*p];
			add_contribution(matrix, *p, &(Contribution){0, {deaths - expected}, {{expected}}}, gradient,
			                 information);
		}
		sum_add(&value, own);
		absorb_patterns(matrix, s, absorbed->expected, information);
	}
	return sum_value(value);
}

double *
absorbed_changes(const Absorbed *absorbed, const double *step)
{
	const Strata *strata = absorbed->matrix->strata;
	double *changes = NEW(double, absorbed->patterns->count), predictors[PARTS];

	for (int s = 0; s < strata->count; s++)
	{
		const int *first = strata->patterns + strata->starts[s],
		          *end = strata->patterns + strata->starts[s + 1];
		double deaths = 0, moved = 0;

		core_check_cancel();
		for (const int *p = first; p < end; p++)
		{
			pattern_predictors(absorbed->matrix, *p, step, predictors);
			changes[*p] = predictors[0];
			deaths += absorbed->matrix->active[*p] * absorbed->patterns->deaths[*p];
			moved += absorbed->matrix->active[*p] * absorbed->patterns->deaths[*p] * predictors[0];
		}
		for (const int *p = first; p < end; p++)
			changes[*p] -= moved / deaths;
	}
	return changes;
}
