#include "pg/glue/covariates.h"

#include "utils/builtins.h"
#include "utils/json.h"

#include "core/registers/lexis.h"
#include "core/gompertz/gompertz_fit.h"
#include "pg/glue/regression_type.h"
#include "pg/glue/spells.h"
#include "pg/glue/cells_type.h"

#define WEIGHT_ARG 7

enum
{
	TALLY_SPELLS,
	TALLY_WEIGHTED_SPELLS,
	TALLY_WEIGHTS
};

static const char *const outcomes[] = {[OUTCOME_YEARS_LOST] = "years_lost",
                                       [OUTCOME_DEATH_PROBABILITY] = "death_probability",
                                       [OUTCOME_YEARS_LIVED] = "partial_life_expectancy",
                                       [OUTCOME_SURVIVAL] = "survival",
                                       [OUTCOME_HAZARD] = "hazard"};

static _Noreturn void
refuse_spell(FunctionCallInfo fcinfo, Fault fault, const char *problem, const char *hint)
{
	core_fail(fault, hint, "%s: entry_age %s, exit_age %s, died %s%s%s", problem, number_text(fcinfo, 1),
	          number_text(fcinfo, 2), flag_text(fcinfo, 3), PG_NARGS() > WEIGHT_ARG ? ", weight " : "",
	          PG_NARGS() > WEIGHT_ARG ? number_text(fcinfo, WEIGHT_ARG) : "");
}

SQL_FUNCTION(gompertz_add)
{
	static const CovariateArgs args = {.row = 4, .parts = PARTS, .shape = {1, 0, GOMPERTZ_FIGURES}};
	bool weighted = PG_NARGS() > WEIGHT_ARG, usable;
	double entry = PG_GETARG_FLOAT8(1), exit = PG_GETARG_FLOAT8(2),
	       weight = weighted ? PG_GETARG_FLOAT8(WEIGHT_ARG) : NAN;
	uint64_t key[MOST_KEY_WORDS];

	if (unlikely(PG_ARGISNULL(1) || PG_ARGISNULL(2) || PG_ARGISNULL(3) ||
	             (weighted && PG_ARGISNULL(WEIGHT_ARG))))
		refuse_spell(fcinfo, FAULT_NULL, "a spell has a NULL", spell_hint);
	if (unlikely(weighted && !(weight >= 0 && weight <= MAX_AMOUNT)))
		refuse_spell(fcinfo, FAULT_VALUE, "invalid weight", "A weight is finite and not negative.");
	check_spell(entry, exit);

	State *state = gather_covariates(fcinfo, &args, key, &usable);

	if (!usable || weight == 0)
		PG_RETURN_POINTER(state);
	gompertz_add_spell(&state->cells, key, entry, exit, PG_GETARG_BOOL(3), weight);
	state->tallies[TALLY_SPELLS].high++;
	if (weighted)
	{
		state->tallies[TALLY_WEIGHTED_SPELLS].high++;
		sum_add(&state->tallies[TALLY_WEIGHTS], weight);
	}
	PG_RETURN_POINTER(state);
}

SQL_FUNCTION(gompertz_any_add)
{
	convert_to_number(fcinfo, 1);
	convert_to_number(fcinfo, 2);
	convert_to_died(fcinfo, 3);
	return sql_gompertz_add(fcinfo);
}

static void
model_fields(Record *record, GompertzModel *model, const char **terms)
{
	if (record->reading)
		model->age_count = ANY_SIZE;
	regression_fields(record, &model->fit, terms, PARTS);
	field_number(record, &model->spells);
	field_numbers(record, &model->ages, &model->age_count);
	field_numbers(record, &model->deaths, &model->age_count);
	field_numbers(record, &model->exposure, &model->age_count);
	field_numbers(record, &model->expected, &model->age_count);
	outcome_fields(record, &model->fit.converged, &model->fit.status, model->fit.count > 0);
}

SQL_FUNCTION(gompertz_final)
{
	const State *state = final_state(fcinfo);
	Record record = result_record(fcinfo);
	Covariates covariates = {0};
	GompertzModel model = {.fit = no_regression("no data")};

	if (state)
	{
		covariates = gathered_covariates(state, PARTS, 0);
		model = fit_gompertz(covariates.terms, &covariates.patterns, &state->cells,
		                     sum_value(state->tallies[TALLY_WEIGHTS]) /
		                         sum_value(state->tallies[TALLY_WEIGHTED_SPELLS]));
		model.spells = sum_value(state->tallies[TALLY_SPELLS]);
	}
	add_status(&model.fit.status, covariates.status);
	model_fields(&record, &model, covariates.texts);
	return record_datum(&record);
}

static GompertzModel
model_arg(FunctionCallInfo fcinfo, int index)
{
	GompertzModel model = {.fit = no_regression("no data")};

	if (!PG_ARGISNULL(index))
	{
		Record record = read_record(PG_GETARG_DATUM(index));

		model_fields(&record, &model, (const char *[PARTS]){NULL});
	}
	return model;
}

SQL_FUNCTION(gompertz_coefficients)
{
	GompertzModel model = model_arg(fcinfo, 0);

	return regression_rows(fcinfo, &model.fit, 1, (CoefficientOptions){level_arg(fcinfo, 1), NAN, false});
}

SQL_FUNCTION(gompertz_likelihood_ratio)
{
	GompertzModel a = model_arg(fcinfo, 0), b = model_arg(fcinfo, 1);

	return ratio_test_row(fcinfo, gompertz_ratio_test(&a, &b));
}

SQL_FUNCTION(gompertz_fitted)
{
	Rows rows = begin_rows(fcinfo);
	GompertzModel model = model_arg(fcinfo, 0);
	double per = per_arg(fcinfo, 1);

	for (int i = 0; i < model.age_count; i++)
	{
		double scale = model.exposure[i] > 0 ? per / model.exposure[i] : NAN;

		PUT_NUMBERS(&rows.row, model.ages[i], model.deaths[i], model.exposure[i], model.expected[i],
		            scale * model.deaths[i], scale * model.expected[i]);
		end_row(&rows, isnan(scale) ? "no exposure at this age" : model.fit.status);
	}
	return end_rows(&rows, model.fit.status);
}

/* Two arguments, from_age and to_age; and a level, if its index is not negative. */
static Question
question_args(FunctionCallInfo fcinfo, Outcome outcome, int index, int level_index)
{
	Question question = {outcome, number_arg(fcinfo, index, "from_age", 0, MAX_AGE),
	                     number_arg(fcinfo, index + 1, "to_age", 0, MAX_AGE),
	                     level_index < 0 ? NAN : level_arg(fcinfo, level_index)};

	if (outcome != OUTCOME_HAZARD)
		check_age_range((AgeRange){question.from, question.to, NAN});
	return question;
}

/* Returns a status if there is no such pattern. */
static const char *
pattern_arg(FunctionCallInfo fcinfo, int index, const Regression *model, double *pattern)
{
	Profile profile = profile_arg(fcinfo, index);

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
	const char *problem = pattern_arg(fcinfo, 1, &model->fit, pattern);

	return problem ? no_estimate(problem)
	               : with_model_status(gompertz_estimate(&model->fit, pattern, question), model, question);
}

/* The first two arguments are a bare level and slope. */
static Estimate
bare_outcome(FunctionCallInfo fcinfo, Question question)
{
	double level = optional_number_arg(fcinfo, 0, "level", -300, 300),
	       slope = optional_number_arg(fcinfo, 1, "slope", -STEEPEST_SLOPE, STEEPEST_SLOPE);

	if (isnan(level + slope))
		return no_estimate("no data");
	return bare_estimate(gompertz_outcome(level, slope, question, (double[PARTS]){0}),
	                     "a bare level and slope have no limits");
}

/* These functions take a model and a profile, or a level and a slope, and only the first form has a
 * confidence level. */
static Datum
outcome_result(FunctionCallInfo fcinfo, Outcome outcome)
{
	bool bare = PG_NARGS() == 4;
	Question question = question_args(fcinfo, outcome, 2, bare ? -1 : 4);
	GompertzModel model = bare ? (GompertzModel){0} : model_arg(fcinfo, 0);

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
	double age = number_arg(fcinfo, 2, "age", 0, MAX_AGE), per = per_arg(fcinfo, 3);
	GompertzModel model = model_arg(fcinfo, 0);
	Estimate hazard =
	    profile_estimate(fcinfo, &model, (Question){OUTCOME_HAZARD, age, age, level_arg(fcinfo, 4)});

	return estimate_result(fcinfo, (Estimate){per * hazard.value, per * hazard.lower, per * hazard.upper,
	                                          per * hazard.se, hazard.status});
}

SQL_FUNCTION(survival_curve)
{
	Rows rows = begin_rows(fcinfo);
	bool bare = PG_NARGS() == 5;
	Question question = question_args(fcinfo, OUTCOME_SURVIVAL, 2, bare ? -1 : 5);
	GompertzModel model = bare ? (GompertzModel){0} : model_arg(fcinfo, 0);
	double step = number_arg(fcinfo, 4, "step", 0.01, MAX_AGE), last = question.to;

	for (int i = 0; i == 0 || question.to < last; i++)
	{
		question.to = question.from + i * step < last - 1e-9 ? question.from + i * step : last;
		put_number(&rows.row, question.to);
		end_estimate_row(&rows,
		                 bare ? bare_outcome(fcinfo, question) : profile_estimate(fcinfo, &model, question));
	}
	return end_rows(&rows, NULL);
}

SQL_FUNCTION(gompertz_contrast)
{
	static const char *const kinds[] = {"difference", "ratio"};
	GompertzModel model = model_arg(fcinfo, 0);
	Question question =
	    question_args(fcinfo, CHOOSE("measure", text_arg(fcinfo, 3, "measure"), outcomes), 5, 7);
	bool as_ratio = CHOOSE("kind of contrast", text_arg(fcinfo, 4, "kind"), kinds) == 1;
	double a[MAX_VARIABLES], b[MAX_VARIABLES];
	const char *problem = pattern_arg(fcinfo, 1, &model.fit, a);

	add_status(&problem, pattern_arg(fcinfo, 2, &model.fit, b));
	return estimate_result(
	    fcinfo, problem ? no_estimate(problem)
	                    : with_model_status(gompertz_contrast(&model.fit, a, b, question, as_ratio), &model,
	                                        question));
}

static Datum
profile_datum(const Terms *terms, const double *pattern)
{
	StringInfoData json;

	initStringInfo(&json);
	appendStringInfoChar(&json, '{');
	for (int v = 0; v < terms->variable_count; v++)
	{
		if (v > 0)
			appendStringInfoChar(&json, ',');
		escape_json(&json, terms->variables[v].name);
		appendStringInfoChar(&json, ':');
		if (terms->variables[v].is_factor)
			escape_json(&json, terms->variables[v].categories[(int) pattern[v]]);
		else
			appendStringInfo(&json, "%.15g", pattern[v]);
	}
	appendStringInfoChar(&json, '}');
	return DirectFunctionCall1(jsonb_in, CStringGetDatum(json.data));
}

static void
emit_profile(Rows *rows, const Regression *model, const double *pattern, Question question)
{
	double line[PARTS];
	const char *status = gompertz_line(model, pattern, line);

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
	GompertzModel whole = model_arg(fcinfo, 0);
	Regression model = whole.fit;
	Profile given = profile_arg(fcinfo, 1);
	Question question = question_args(fcinfo, OUTCOME_YEARS_LOST, 2, 4);

	model.status = gompertz_status(&whole, question);
	if (model.count == 0)
		return end_rows(&rows, model.status);

	const Terms *terms = model.design.terms;
	double pattern[MAX_VARIABLES], profiles = 1;
	bool is_free[MAX_VARIABLES] = {0};

	for (int v = 0; v < terms->variable_count; v++)
	{
		const Variable *variable = &terms->variables[v];
		is_free[v] = variable->is_factor && position_of_name(variable->name, given.names, given.count) < 0;
		const char *problem = is_free[v] ? NULL : profile_value(variable, &given, &pattern[v]);

		if (problem)
			return end_rows(&rows, problem);
		profiles *= is_free[v] ? variable->category_count : 1;
	}
	check_limit(profiles, MAX_GROUPS, "profiles");
	for (int index = 0; index < profiles; index++)
	{
		Scratch *scratch = scratch_open();

		for (int v = terms->variable_count - 1, rest = index; v >= 0; v--)
		{
			if (!is_free[v])
				continue;
			pattern[v] = rest % terms->variables[v].category_count;
			rest /= terms->variables[v].category_count;
		}
		emit_profile(&rows, &model, pattern, question);
		scratch_close(scratch);
	}
	return end_rows(&rows, NULL);
}
