#include "core/regression/poisson.h"

#include "core/base/likelihood.h"

void
poisson_add_row(Sum *cell, Sum *tallies, double deaths, double exposure)
{
	sum_add(&cell[POISSON_EXPOSURE], exposure);
	tallies[POISSON_ROWS].high += exposure > 0;
	if (deaths == 0)
		return;
	sum_add(&cell[POISSON_DEATHS], deaths);
	if (exposure == 0)
		return;
	sum_add(&cell[POISSON_EXPOSED_DEATHS], deaths);
	sum_add(&cell[POISSON_SQUARES], deaths * deaths / exposure);
	sum_add(&tallies[POISSON_LOG_RATES], deaths * log(deaths / exposure));

	/* Most counts are small and whole, and the log-gamma function is slow. */
	static double known[256];

	if (deaths >= COUNT_OF(known) || deaths != (int) deaths)
		sum_add(&tallies[POISSON_SATURATED], saturated_likelihood(deaths));
	else
	{
		if (known[(int) deaths] == 0)
			known[(int) deaths] = saturated_likelihood(deaths);
		sum_add(&tallies[POISSON_SATURATED], known[(int) deaths]);
	}
}

typedef struct Counts
{
	const Patterns *patterns;
	double *log_rates;
} Counts;

static void
contribute(void *context, int pattern, const double *predictors, Contribution *contribution)
{
	const Counts *counts = context;
	double deaths = counts->patterns->deaths[pattern],
	       expected = counts->patterns->exposure[pattern] * exp(predictors[0]);

	*contribution =
	    (Contribution){deaths * (predictors[0] - counts->log_rates[pattern]) + (deaths - expected),
	                   {deaths - expected},
	                   {{expected}}};
}

Regression
fit_poisson_patterns(const Terms *terms, const Patterns *patterns)
{
	Counts counts = {patterns, NEW(double, patterns->count)};

	for (int p = 0; p < patterns->count; p++)
		if (patterns->deaths[p] > 0)
			counts.log_rates[p] = log(patterns->deaths[p] / patterns->exposure[p]);
	return fit_regression(terms, patterns, &(Family){&counts, contribute, NULL});
}

PoissonModel
no_poisson_model(const char *status)
{
	return (PoissonModel){no_regression(status), NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN};
}

static void
set_row_statistics(PoissonModel *model, const Patterns *patterns, double *const *sums, const Sum *tallies)
{
	Sum half = tallies[POISSON_LOG_RATES], pearson = {0}, exposed = {0};
	double saturated = sum_value(tallies[POISSON_SATURATED]), unexposed = 0;

	for (int p = 0; p < patterns->count; p++)
	{
		double log_rate = model->fit.predictors[(size_t) p * PARTS], deaths = sums[POISSON_EXPOSED_DEATHS][p];

		core_check_cancel();
		if (isnan(log_rate))
			continue;

		double rate = exp(log_rate), expected = rate * patterns->exposure[p];

		sum_add(&half, expected - deaths - deaths * log_rate);
		sum_add(&pearson, sums[POISSON_SQUARES][p] / rate - 2 * deaths + expected);
		sum_add(&exposed, deaths);
		unexposed += patterns->deaths[p] - deaths;
	}
	if (unexposed > 0)
		add_status(
		    &model->fit.status,
		    core_format("%g deaths in rows with no exposure count in the estimates, but not in the deviance",
		                unexposed));
	model->deaths = sum_value(exposed);
	model->rows = sum_value(tallies[POISSON_ROWS]);
	model->residual_df = model->rows - model->fit.rank;
	model->deviance = fmax(0, 2 * sum_value(half));
	model->null_deviance =
	    fmax(0, 2 * (sum_value(tallies[POISSON_LOG_RATES]) -
	                 model->deaths * log(model->deaths / sum_of(patterns->exposure, patterns->count))));
	model->pearson_chi_square = fmax(0, sum_value(pearson));
	model->dispersion = model->residual_df > 0 ? model->pearson_chi_square / model->residual_df : NAN;
	model->fit.log_likelihood = saturated - model->deviance / 2;
	model->fit.aic = 2 * (model->fit.rank - model->fit.log_likelihood);
	model->pseudo_r2 = 1 - model->fit.log_likelihood / (saturated - model->null_deviance / 2);
}

PoissonModel
fit_poisson(Terms *terms, Patterns *patterns, const Accumulator *cells, const Sum *tallies)
{
	double *sums[POISSON_SUMS] = {patterns->deaths, patterns->exposure, NEW(double, patterns->count),
	                              NEW(double, patterns->count)};
	sum_by_pattern(patterns, cells, sums);

	const char *references = choose_references(terms, patterns);
	PoissonModel model = no_poisson_model(NULL);

	model.fit = fit_poisson_patterns(terms, patterns);
	add_status(&model.fit.status, references);
	if (model.fit.count > 0)
		set_row_statistics(&model, patterns, sums, tallies);
	return model;
}

Estimate
poisson_rate(const PoissonModel *model, const Profile *profile, const Profile *against, double per,
             double level, bool quasi)
{
	const Regression *fit = &model->fit;

	if (fit->count == 0)
		return no_estimate(fit->status);

	Combination combination = new_combination(fit);
	double pattern[MAX_VARIABLES];

	for (int side = 0; side < (against ? 2 : 1); side++)
	{
		const char *problem = profile_pattern(fit->design.terms, side ? against : profile, pattern);

		if (problem)
			return no_estimate(problem);
		add_pattern(&combination, fit, pattern, (double[PARTS]){side ? -1 : 1});
	}

	Estimate log_rate = combination_estimate(fit, &combination);
	double rate = per * exp(log_rate.value),
	       margin = quasi ? student_deviate(level, model->residual_df) : normal_deviate(level);
	double se = log_rate.se * (quasi ? sqrt(model->dispersion) : 1);

	return (Estimate){rate, rate * exp(-margin * se), rate * exp(margin * se), rate * se, log_rate.status};
}
