#include "core/poisson/poisson_fit.h"

#include "core/base/likelihood.h"
#include "core/base/statuses.h"
#include "core/regression/combination.h"
#include "core/schedules/band_checks.h"
#include "core/schedules/row_checks.h"

/* From this dispersion on, 95% confidence intervals cover less than 90%. */
#define HIGH_DISPERSION 1.5

void
poisson_add_row(Sum *cell, Sum *tallies, double deaths, double exposure)
{
	note_row((double *) (cell + POISSON_SUMS), deaths, exposure);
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

/* A pattern has several cells where its categories came in several spellings. */
static Accumulator
one_cell_for_each(const Patterns *patterns, const Accumulator *cells)
{
	Accumulator merged;

	if (patterns->count == cells->count)
		return *cells;
	accumulator_init(&merged, cells->shape);
	for (int p = 0; p < patterns->count; p++)
	{
		const uint64_t *key = cell_key(cells, patterns->cells[patterns->starts[p]]);

		core_check_cancel();
		for (int i = patterns->starts[p]; i < patterns->starts[p + 1]; i++)
			accumulator_merge(&merged, key, cell_sums(cells, patterns->cells[i]));
	}
	return merged;
}

Status
pattern_doubts(const Patterns *patterns, const Accumulator *cells, int first_slice_word)
{
	Accumulator rows = one_cell_for_each(patterns, cells);
	Status doubts = doubts_of_rows(&rows, first_slice_word);

	/* The exposure may be expected deaths, which the observed ones can well exceed. */
	add_status(&doubts, swapped_doubt(sum_of(patterns->deaths, patterns->count),
	                                  sum_of(patterns->exposure, patterns->count), 5));
	return doubts;
}

PoissonModel
no_poisson_model(Status status)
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
		add_status(&model->fit.status, STATUS(unexposed_rows, unexposed));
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

	Status references = choose_references(terms, patterns);
	Status doubts = pattern_doubts(patterns, cells, cells->shape.key_words);
	PoissonModel model = no_poisson_model(NULL);

	model.fit = fit_poisson_patterns(terms, patterns);
	add_status(&doubts, model.fit.status);
	add_status(&doubts, references);
	model.fit.status = doubts;
	if (model.fit.count > 0)
		set_row_statistics(&model, patterns, sums, tallies);
	return model;
}

static bool
needs_absorbed_level(const Terms *terms, const Profile *profile, const Profile *against)
{
	int v = absorbed_variable(terms);

	if (v < 0 || !against)
		return v >= 0;

	int in_first = position_of_name(terms->variables[v].name, profile->names, profile->count);
	int in_second = position_of_name(terms->variables[v].name, against->names, against->count);

	return in_first >= 0 && in_second >= 0 && profile->texts[in_first] && against->texts[in_second] &&
	       strcmp(profile->texts[in_first], against->texts[in_second]) != 0;
}

Estimate
poisson_rate(const PoissonModel *model, const Profile *profile, const Profile *against, double per,
             double level, bool quasi)
{
	const Regression *fit = &model->fit;

	if (fit->count == 0)
		return no_estimate(fit->status);
	if (needs_absorbed_level(fit->design.terms, profile, against))
		return no_estimate(STATUS(absorbed));

	Combination combination = new_combination(fit);
	double pattern[MAX_VARIABLES];

	for (int side = 0; side < (against ? 2 : 1); side++)
	{
		Status problem = profile_pattern(fit->design.terms, side ? against : profile, pattern);

		if (problem)
			return no_estimate(problem);
		add_pattern(&combination, fit, pattern, (double[PARTS]){side ? -1 : 1});
	}

	Estimate log_rate = combination_estimate(fit, &combination);
	double rate = per * exp(log_rate.value),
	       margin = quasi ? student_deviate(level, model->residual_df) : normal_deviate(level);
	double se = log_rate.se * (quasi ? sqrt(model->dispersion) : 1);

	add_status(&log_rate.status, poisson_status(model, quasi));
	return (Estimate){rate, rate * exp(-margin * se), rate * exp(margin * se), rate * se, log_rate.status};
}

/* Pearson's statistic alone is erratic where rows have few deaths, as persons have; the deviance must agree.
 */
static bool
is_overdispersed(const PoissonModel *model)
{
	double chi_square = fmin(model->pearson_chi_square, model->deviance);

	return model->deaths >= 2 * model->rows && chi_square > HIGH_DISPERSION * model->residual_df &&
	       chi_square_p_value(chi_square, model->residual_df) < 1e-4;
}

Status
poisson_status(const PoissonModel *model, bool quasi)
{
	Status status = model->fit.status;

	if (!quasi && model->fit.count > 0 && is_overdispersed(model))
		add_status(&status, STATUS(overdispersed, model->dispersion, sqrt(model->dispersion)));
	return status;
}

RatioTest
poisson_ratio_test(const PoissonModel *a, const PoissonModel *b)
{
	const PoissonModel *large = a->fit.rank > b->fit.rank ? a : b;
	bool same_data = a->rows == b->rows && fabs(a->deaths - b->deaths) <= 1e-9 * a->deaths &&
	                 fabs(a->null_deviance - b->null_deviance) <= 1e-6 * (1 + a->deaths);
	RatioTest test = likelihood_ratio_test(&a->fit, &b->fit, same_data);

	if (!isnan(test.p_value) && is_overdispersed(large))
		add_status(&test.status, STATUS(overdispersed_test, large->dispersion));
	return test;
}
