/* Poisson regression. */
#include "pg/glue/arguments.h"

#include "core/base/statuses.h"
#include "core/poisson/poisson_fit.h"
#include "core/schedules/row_checks.h"
#include "pg/glue/coefficient_rows.h"
#include "pg/glue/covariates.h"
#include "pg/glue/estimate_type.h"
#include "pg/glue/profile.h"
#include "pg/glue/regression_type.h"

SQL_FUNCTION(poisson_add)
{
	ARGUMENTS(DEATHS, EXPOSURE, ROW, TERMS);
	static const CovariateArgs args = {.row = ROW, .parts = 1, .shape = SHAPE_WITH_TRAITS(1, POISSON_SUMS)};
	double deaths = amount_at(fcinfo, DEATHS, "deaths"), exposure = amount_at(fcinfo, EXPOSURE, "exposure");
	uint64_t key[MOST_KEY_WORDS];
	bool usable;
	State *state = gather_covariates(fcinfo, &args, key, &usable);
	int words = state->cells.shape.key_words;

	if (usable && has_counts(state, deaths, exposure))
	{
		key[words - 1] = 0;
		poisson_add_row(cell_sums(&state->cells, accumulator_cell(&state->cells, key, words)), state->tallies,
		                deaths, exposure);
		if (unlikely(state->cells.count > MAX_PATTERNS))
			check_limit(state->cells.count, MAX_PATTERNS, "covariate patterns");
	}
	PG_RETURN_POINTER(state);
}

static void
model_fields(Record *record, PoissonModel *model, const char **terms)
{
	double *statistics[] = {&model->deviance,    &model->null_deviance, &model->pearson_chi_square,
	                        &model->pseudo_r2,   &model->dispersion,    &model->rows,
	                        &model->residual_df, &model->deaths};

	regression_fields(record, &model->fit, terms, 1);
	for (int i = 0; i < COUNT_OF(statistics); i++)
		field_number(record, statistics[i]);
	outcome_fields(record, &model->fit.converged, &model->fit.status, model->fit.count > 0);
}

SQL_FUNCTION(poisson_final)
{
	const State *state = final_state(fcinfo);
	Record record = result_record(fcinfo);
	Covariates covariates = state ? gathered_covariates(state, 1, 0) : (Covariates){0};
	Status problem = counts_problem(state);
	PoissonModel model =
	    problem ? no_poisson_model(problem)
	            : fit_poisson(covariates.terms, &covariates.patterns, &state->cells, state->tallies);

	add_status(&model.fit.status, covariates.status);
	model_fields(&record, &model, covariates.texts);
	return record_datum(&record);
}

static PoissonModel
model_arg(FunctionCallInfo fcinfo, const char *name)
{
	PoissonModel model = no_poisson_model(STATUS(no_data));
	Record record;

	if (record_arg(fcinfo, name, &record))
		model_fields(&record, &model, (const char *[1]){NULL});
	return model;
}

static Datum
coefficient_rows(FunctionCallInfo fcinfo, bool as_ratio)
{
	PoissonModel model = model_arg(fcinfo, "model");
	bool quasi = flag_arg(fcinfo, "quasi");

	model.fit.status = poisson_status(&model, quasi);
	return regression_rows(
	    fcinfo, &model.fit, quasi ? sqrt(model.dispersion) : 1,
	    (CoefficientOptions){level_arg(fcinfo), quasi ? model.residual_df : NAN, as_ratio});
}

SQL_FUNCTION(poisson_coefficients)
{
	return coefficient_rows(fcinfo, false);
}

SQL_FUNCTION(rate_ratios)
{
	return coefficient_rows(fcinfo, true);
}

SQL_FUNCTION(poisson_predict)
{
	PoissonModel model = model_arg(fcinfo, "model");
	Profile profile = profile_arg(fcinfo, "profile", &model.fit);

	return estimate_result(fcinfo, poisson_rate(&model, &profile, NULL, per_arg(fcinfo), level_arg(fcinfo),
	                                            flag_arg(fcinfo, "quasi")));
}

SQL_FUNCTION(poisson_contrast)
{
	PoissonModel model = model_arg(fcinfo, "model");
	Profile a = profile_arg(fcinfo, "a", &model.fit), b = profile_arg(fcinfo, "b", &model.fit);

	return estimate_result(fcinfo,
	                       poisson_rate(&model, &a, &b, 1, level_arg(fcinfo), flag_arg(fcinfo, "quasi")));
}

SQL_FUNCTION(poisson_likelihood_ratio)
{
	PoissonModel a = model_arg(fcinfo, "a"), b = model_arg(fcinfo, "b");

	return ratio_test_row(fcinfo, poisson_ratio_test(&a, &b));
}
