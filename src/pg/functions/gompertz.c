/* What a Gompertz model says. */
#include "pg/functions/gompertz_type.h"

#include "core/base/statuses.h"
#include "core/gompertz/gompertz_outcomes.h"
#include "core/regression/profile_grid.h"
#include "pg/glue/arguments.h"
#include "pg/glue/coefficient_rows.h"
#include "pg/glue/estimate_type.h"
#include "pg/glue/profile.h"
#include "pg/glue/signature.h"

static const char *const outcomes[] = {[OUTCOME_YEARS_LOST] = "years_lost",
                                       [OUTCOME_DEATH_PROBABILITY] = "death_probability",
                                       [OUTCOME_YEARS_LIVED] = "partial_life_expectancy",
                                       [OUTCOME_SURVIVAL] = "survival",
                                       [OUTCOME_HAZARD] = "hazard"};

SQL_FUNCTION(gompertz_coefficients)
{
	GompertzModel model = gompertz_model_arg(fcinfo, "model");

	return regression_rows(fcinfo, &model.fit, 1, (CoefficientOptions){level_arg(fcinfo), NAN, false});
}

SQL_FUNCTION(gompertz_likelihood_ratio)
{
	GompertzModel a = gompertz_model_arg(fcinfo, "a"), b = gompertz_model_arg(fcinfo, "b");

	return ratio_test_row(fcinfo, gompertz_ratio_test(&a, &b));
}

SQL_FUNCTION(gompertz_fitted)
{
	Rows rows = begin_rows(fcinfo);
	GompertzModel model = gompertz_model_arg(fcinfo, "model");
	double per = per_arg(fcinfo);

	for (int i = 0; i < model.age_count; i++)
	{
		double scale = model.exposure[i] > 0 ? per / model.exposure[i] : NAN;

		PUT_NUMBERS(&rows.row, model.ages[i], model.deaths[i], model.exposure[i], model.expected[i],
		            scale * model.deaths[i], scale * model.expected[i]);
		end_row(&rows, joined_statuses(isnan(scale) ? STATUS(empty_age) : NULL, model.fit.status));
	}
	return end_rows(&rows, model.fit.status);
}

/* The forms that take a bare level and slope have no confidence level. */
static Question
question_args(FunctionCallInfo fcinfo, Outcome outcome)
{
	Question question = {outcome, number_arg(fcinfo, "from_age", 0, MAX_AGE),
	                     number_arg(fcinfo, "to_age", 0, MAX_AGE),
	                     has_arg(fcinfo, "model") ? level_arg(fcinfo) : NAN};

	if (outcome != OUTCOME_HAZARD)
		check_age_range((AgeRange){question.from, question.to, NAN});
	return question;
}

/* Returns a status if there is no such pattern. */
static Status
pattern_arg(FunctionCallInfo fcinfo, const char *name, const Regression *model, double *pattern)
{
	Profile profile = profile_arg(fcinfo, name, model);

	return model->count > 0 ? profile_pattern(model->design.terms, &profile, pattern) : model->status;
}

static Estimate
with_model_status(Estimate estimate, const GompertzModel *model, Question question)
{
	add_status(&estimate.status, gompertz_status(model, question));
	return estimate;
}

static Estimate
profile_estimate(FunctionCallInfo fcinfo, const GompertzModel *model, Question question)
{
	double pattern[MAX_VARIABLES];
	Status problem = pattern_arg(fcinfo, "profile", &model->fit, pattern);

	return problem ? no_estimate(problem)
	               : with_model_status(gompertz_estimate(&model->fit, pattern, question), model, question);
}

static Estimate
bare_outcome(FunctionCallInfo fcinfo, Question question)
{
	return bare_gompertz_estimate(optional_number_arg(fcinfo, "level", -300, 300),
	                              optional_number_arg(fcinfo, "slope", -STEEPEST_SLOPE, STEEPEST_SLOPE),
	                              question);
}

/* These functions take a model and a profile, or a level and a slope. */
static Datum
outcome_result(FunctionCallInfo fcinfo, Outcome outcome)
{
	bool bare = !has_arg(fcinfo, "model");
	Question question = question_args(fcinfo, outcome);
	GompertzModel model = bare ? (GompertzModel){0} : gompertz_model_arg(fcinfo, "model");

	return estimate_result(fcinfo, bare ? bare_outcome(fcinfo, question)
	                                    : profile_estimate(fcinfo, &model, question));
}

SQL_FUNCTION(years_lost)
{
	return outcome_result(fcinfo, OUTCOME_YEARS_LOST);
}

SQL_FUNCTION(death_probability)
{
	return outcome_result(fcinfo, OUTCOME_DEATH_PROBABILITY);
}

SQL_FUNCTION(partial_life_expectancy)
{
	return outcome_result(fcinfo, OUTCOME_YEARS_LIVED);
}

SQL_FUNCTION(gompertz_predict)
{
	double age = number_arg(fcinfo, "age", 0, MAX_AGE), per = per_arg(fcinfo);
	GompertzModel model = gompertz_model_arg(fcinfo, "model");
	Estimate hazard =
	    profile_estimate(fcinfo, &model, (Question){OUTCOME_HAZARD, age, age, level_arg(fcinfo)});

	return estimate_result(fcinfo, scaled_estimate(hazard, per));
}

SQL_FUNCTION(survival_curve)
{
	Rows rows = begin_rows(fcinfo);
	bool bare = !has_arg(fcinfo, "model");
	Question question = question_args(fcinfo, OUTCOME_SURVIVAL);
	GompertzModel model = bare ? (GompertzModel){0} : gompertz_model_arg(fcinfo, "model");
	double step = number_arg(fcinfo, "step", 0.01, MAX_AGE), last = question.to;

	for (int i = 0; i == 0 || question.to < last; i++)
	{
		question.to = question.from + i * step < last - 1e-9 ? question.from + i * step : last;

		/* Each row reads the profile again, which may be large. */
		Scratch *scratch = scratch_open();

		put_number(&rows.row, question.to);
		end_estimate_row(&rows,
		                 bare ? bare_outcome(fcinfo, question) : profile_estimate(fcinfo, &model, question));
		scratch_close(scratch);
	}
	return end_rows(&rows, NULL);
}

SQL_FUNCTION(gompertz_contrast)
{
	static const char *const kinds[] = {"difference", "ratio"};
	GompertzModel model = gompertz_model_arg(fcinfo, "model");
	Question question = question_args(fcinfo, CHOICE_ARG(fcinfo, "measure", outcomes));
	bool as_ratio = CHOOSE("kind of contrast", text_arg(fcinfo, "kind"), kinds) == 1;
	double a[MAX_VARIABLES], b[MAX_VARIABLES];
	Status problem = pattern_arg(fcinfo, "a", &model.fit, a);

	add_status(&problem, pattern_arg(fcinfo, "b", &model.fit, b));
	return estimate_result(
	    fcinfo, problem ? no_estimate(problem)
	                    : with_model_status(gompertz_contrast(&model.fit, a, b, question, as_ratio), &model,
	                                        question));
}

static void
emit_profile(Rows *rows, const Regression *model, const double *pattern, Question question)
{
	double line[PARTS];
	Status status = gompertz_line(model, pattern, line);

	put_datum(&rows->row, profile_datum(model->design.terms, pattern), false);
	put_numbers(&rows->row, line, PARTS);
	for (question.outcome = OUTCOME_YEARS_LOST; question.outcome <= OUTCOME_DEATH_PROBABILITY;
	     question.outcome++)
	{
		Estimate estimate = gompertz_estimate(model, pattern, question);

		PUT_NUMBERS(&rows->row, estimate.value, estimate.lower, estimate.upper);
	}
	end_row(rows, status ? status : model->status);
}

SQL_FUNCTION(profile_table)
{
	Rows rows = begin_rows(fcinfo);
	GompertzModel model = gompertz_model_arg(fcinfo, "model");
	Profile fixed = profile_arg(fcinfo, "fixed", &model.fit);
	Question question = question_args(fcinfo, OUTCOME_YEARS_LOST);

	model.fit.status = gompertz_status(&model, question);
	if (model.fit.count == 0)
		return end_rows(&rows, model.fit.status);

	ProfileGrid grid = new_profile_grid(model.fit.design.terms, &fixed);

	for (int index = 0; index < grid.count; index++)
	{
		Scratch *scratch = scratch_open();

		choose_profile(&grid, index);
		emit_profile(&rows, &model.fit, grid.pattern, question);
		scratch_close(scratch);
	}
	return end_rows(&rows, grid.status);
}
