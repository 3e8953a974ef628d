#include "core/regression/regression.h"

#include "core/base/likelihood.h"
#include "core/base/statuses.h"
#include "core/regression/absorbed.h"
#include "core/base/left_out.h"

typedef struct Fit
{
	const Patterns *patterns;
	const Family *family;
	ModelMatrix matrix;
	bool *fixed;
	double *parameters;
	NameList without_deaths;
	Absorbed *absorbed; /* NULL if nothing is */
} Fit;

Regression
no_regression(Status status)
{
	return (Regression){.rank = NAN, .log_likelihood = NAN, .aic = NAN, .status = status};
}

static double
evaluate(void *context, const double *parameters, double *gradient, Envelope *information)
{
	const Fit *fit = context;

	return family_likelihood(&fit->matrix, fit->family, parameters, gradient, information);
}

static const char *
category_text(const Terms *terms, uint64_t term, const double *pattern)
{
	const char *text = NULL;

	for (int v = 0; v < terms->variable_count; v++)
		if (has_variable(term, v))
			text = core_format("%s%s%s = %s", text ? text : "", text ? " with " : "",
			                   terms->variables[v].name, terms->variables[v].categories[(int) pattern[v]]);
	return text;
}

static int
category_of(const Terms *terms, uint64_t term, const double *pattern)
{
	int category = 0;

	for (uint64_t rest = term; rest; rest &= rest - 1)
	{
		int v = __builtin_ctzll(rest);

		category = category * terms->variables[v].category_count + (int) pattern[v];
	}
	return category;
}

/* The likelihood is highest with no hazard in a category that has no deaths, so its patterns leave the fit.
 */
static void
drop_categories_without_deaths(Fit *fit, const Terms *terms, uint64_t term)
{
	const Patterns *patterns = fit->patterns;
	double categories = 1;

	for (int v = 0; v < terms->variable_count; v++)
		if (has_variable(term, v))
			categories *=
			    terms->variables[v].is_factor ? (double) terms->variables[v].category_count : INFINITY;
	if (term == 0 || categories > MAX_CELLS)
		return;

	bool *has_deaths = NEW(bool, categories), *is_named = NEW(bool, categories);
	int lacking = (int) categories;

	for (int p = 0; p < patterns->count && lacking > 0; p++)
	{
		if (!fit->matrix.active[p] || patterns->deaths[p] == 0)
			continue;

		int category = category_of(terms, term, pattern_values(patterns, p));

		lacking -= !has_deaths[category];
		has_deaths[category] = true;
	}
	for (int p = 0; p < patterns->count && lacking > 0; p++)
	{
		int category = category_of(terms, term, pattern_values(patterns, p));

		if (!fit->matrix.active[p] || has_deaths[category])
			continue;
		if (!is_named[category])
			name_list_add(&fit->without_deaths, category_text(terms, term, pattern_values(patterns, p)));
		is_named[category] = true;
		fit->matrix.active[p] = false;
	}
}

/* Near the top, Newton's method still lowers a predictor by about one only if it is bound for minus infinity.
 */
static bool
drop_vanishing_patterns(Fit *fit, const double *step)
{
	const double *changes = fit->absorbed ? absorbed_changes(fit->absorbed, step) : NULL;
	bool found = false;

	for (int p = 0; p < fit->patterns->count; p++)
	{
		double change[PARTS];

		if (!fit->matrix.active[p] || fit->patterns->deaths[p] > 0)
			continue;
		pattern_predictors(&fit->matrix, p, step, change);
		if ((changes ? changes[p] : change[0]) < -0.3 && fabs(change[1]) < 1e-3)
		{
			fit->matrix.active[p] = false;
			found = true;
		}
	}
	if (found)
		name_list_add(&fit->without_deaths, "some combinations of the covariates");
	return found;
}

/* Fixes what the active patterns cannot estimate. The note goes to the fixed columns, or to all that are
 * involved. */
static void
fix_null_space(Fit *fit, Regression *model, Status note, bool note_all)
{
	double *directions;
	int found = find_null_space(&fit->matrix, fit->fixed, &directions);
	size_t held = (size_t) model->null_count * model->count, added = (size_t) found * model->count;

	model->null_space = core_resize(model->null_space, held + added, sizeof(double));
	memcpy(model->null_space + held, directions, added * sizeof(double));
	model->null_count += found;
	for (size_t i = 0; i < added; i++)
	{
		size_t column = i % model->count;

		if (directions[i] != 0 && !model->notes[column] &&
		    (note_all || fit->fixed[fit->matrix.places[column]]))
			model->notes[column] = note;
	}
}

static Optimum
climb(Fit *fit, double tolerance)
{
	return maximize(&(Likelihood){.count = fit->matrix.design->columns,
	                              .first = fit->matrix.first,
	                              .context = fit->absorbed ? (void *) fit->absorbed : fit,
	                              .evaluate = fit->absorbed ? evaluate_absorbed : evaluate,
	                              .fixed = fit->fixed,
	                              .concave = true,
	                              .tolerance = tolerance,
	                              .most_steps = 200},
	                fit->parameters);
}

/* Weighted least squares on the log rates, where patterns have deaths enough for that; otherwise the crude
 * rate. */
static void
set_start(Fit *fit)
{
	const Patterns *patterns = fit->patterns;
	int count = fit->matrix.design->columns;
	double deaths = sum_of(patterns->deaths, patterns->count),
	       crude = deaths / sum_of(patterns->exposure, patterns->count);
	memset(fit->parameters, 0, count * sizeof(double));
	if (fit->matrix.design->terms->part_count == 1 && deaths > 3.0 * patterns->count)
	{
		Scratch *scratch = scratch_open();
		Envelope information = new_envelope(count, fit->matrix.first),
		         factor = new_envelope(count, fit->matrix.first);
		for (int p = 0; p < patterns->count; p++)
		{
			double weight = patterns->deaths[p] + fmin(0.5, crude * patterns->exposure[p]);
			if (fit->matrix.active[p])
				add_contribution(
				    &fit->matrix, p,
				    &(Contribution){.gradient = {weight * log(weight / (crude * patterns->exposure[p]))},
				                    .information = {{weight}}},
				    fit->parameters, &information);
		}
		envelope_factor(&factor, &information, NULL, fit->fixed);
		envelope_solve(&factor, fit->parameters);
		scratch_close(scratch);
	}
	fit->parameters[fit->matrix.places[0]] += log(crude);
}

static Optimum
find_optimum(Fit *fit, Regression *model, bool patterns_left)
{
	const Patterns *patterns = fit->patterns;

	for (int round = 0;; round++)
	{
		if (patterns_left || round > 0)
			fix_null_space(fit, model, STATUS(infinite_estimate), true);
		set_start(fit);

		/* Stopping early leaves a vanishing pattern enough weight to be seen. */
		Optimum optimum = climb(fit, 1e-5 * fmin(1, sum_of(patterns->deaths, patterns->count) / 10));
		double unsettled = 0;

		if (round < 10 && drop_vanishing_patterns(fit, optimum.step))
			continue;
		for (int i = 0; i < model->count; i++)
			unsettled = fmax(unsettled, fabs(optimum.step[i]) / (1e-2 + fabs(fit->parameters[i])));
		return optimum.converged && unsettled > 1e-11 ? climb(fit, 1e-13) : optimum;
	}
}

static void
set_covariance(const Fit *fit, const Envelope *factor, Regression *model)
{
	int count = model->count;
	Envelope scores = fit->family->square_scores ? new_envelope(count, fit->matrix.first) : (Envelope){0};
	double *placed = NEW(double, count), *product = NEW(double, count);

	for (int p = 0; scores.size && p < fit->patterns->count; p++)
	{
		Contribution contribution;

		if (!fit->matrix.active[p])
			continue;
		fit->family->square_scores(fit->family->context, p, model->predictors + (size_t) p * PARTS,
		                           &contribution);
		add_contribution(&fit->matrix, p, &contribution, NULL, &scores);
	}
	model->covariance = NEW(double, (size_t) count *count);
	for (int column = 0; column < count; column++)
	{
		column_weights(&fit->matrix, column, placed);
		envelope_solve(factor, placed);
		if (scores.size)
		{
			envelope_multiply(&scores, placed, product);
			envelope_solve(factor, product);
		}
		to_columns(&fit->matrix, scores.size ? product : placed, model->covariance + (size_t) column * count);
	}
}

static void
describe_notes(const Fit *fit, Regression *model)
{
	NameList dropped = {0};

	for (int column = 0; column < model->count; column++)
	{
		const char *term, *category;

		if (!find_code(model->notes[column], STATUS_collinear))
			continue;
		name_column(&model->design, column, &term, &category);
		name_list_add(&dropped, category ? core_format("%s = %s", term, category) : term);
	}
	if (dropped.count)
		add_status(&model->status, STATUS(terms_dropped, &dropped));
	if (fit->without_deaths.count)
		add_status(&model->status, STATUS(empty_categories, &fit->without_deaths));
}

static void
absorb_levels(Fit *fit, Regression *model)
{
	int levels;

	fit->absorbed = NEW(Absorbed, 1);
	*fit->absorbed = new_absorbed(&fit->matrix, fit->patterns, &levels);
	model->rank += levels;
	model->notes[0] = STATUS(absorbed);
}

static void
set_predictors(const Fit *fit, const Optimum *optimum, Regression *model)
{
	model->predictors = filled((size_t) fit->patterns->count * PARTS, NAN);
	if (fit->absorbed && !optimum->was_evaluated_last)
		evaluate_absorbed(fit->absorbed, fit->parameters, NULL,
		                  (Envelope[]){new_envelope(model->count, NULL)});
	for (int p = 0; p < fit->patterns->count; p++)
	{
		if (!fit->matrix.active[p])
			continue;
		pattern_predictors(&fit->matrix, p, fit->parameters, model->predictors + (size_t) p * PARTS);
		if (fit->absorbed)
			model->predictors[(size_t) p * PARTS] = fit->absorbed->log_rates[p];
	}
}

Regression
fit_regression(const Terms *terms, const Patterns *patterns, const Family *family)
{
	Regression model = {.design = new_design(terms), .null_space = NEW(double, 0)};
	double deaths = 0, unexposed = 0;

	for (int p = 0; p < patterns->count; p++)
		*(patterns->exposure[p] > 0 ? &deaths : &unexposed) += patterns->deaths[p];
	if (deaths == 0)
		return no_regression(patterns->count ? STATUS(no_deaths_to_fit) : STATUS(no_data));
	model.status = unexposed_note("covariate patterns", unexposed, deaths + unexposed);
	model.count = model.design.columns;
	model.notes = NEW(Status, model.count);

	Fit fit = {patterns, family, new_model_matrix(&model.design, patterns), NEW(bool, model.count),
	           NEW(double, model.count)};

	fix_null_space(&fit, &model, STATUS(collinear), false);
	model.rank = model.count - model.null_count;
	if (fit.matrix.strata->count > 0)
		absorb_levels(&fit, &model);
	for (int b = 0; b < model.design.block_count; b++)
		drop_categories_without_deaths(&fit, terms, model.design.blocks[b].variables);

	Optimum optimum = find_optimum(&fit, &model, fit.without_deaths.count > 0 || fit.absorbed);

	model.converged = optimum.converged;
	for (int i = 0; i < model.count; i++)
		model.converged &= fit.fixed[i] || optimum.factor.pivots[i] > 0;
	if (!model.converged)
		return no_regression(terms->part_count > 1 ? STATUS(no_slope) : STATUS(not_converged));
	model.log_likelihood = optimum.value;
	model.parameters = NEW(double, model.count);
	to_columns(&fit.matrix, fit.parameters, model.parameters);
	set_predictors(&fit, &optimum, &model);
	set_covariance(&fit, &optimum.factor, &model);
	describe_notes(&fit, &model);
	return model;
}
