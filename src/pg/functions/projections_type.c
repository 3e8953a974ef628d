#include "pg/functions/projections_type.h"

#include "core/base/statuses.h"
#include "core/poisson/poisson_fit.h"
#include "pg/glue/arguments.h"
#include "pg/glue/covariates.h"
#include "pg/glue/gather.h"
#include "pg/glue/regression_type.h"
#include "core/base/arrays.h"

enum
{
	TALLY_UNPLACED_ROWS,
	TALLY_UNPLACED_DEATHS
};

static Datum
trend_add(FunctionCallInfo fcinfo, bool ranges)
{
	ARGUMENTS(PERIOD, AGE, DEATHS, EXPOSURE, ROW, TERMS);
	static const CovariateArgs args = {.row = ROW, .parts = 1, .shape = SHAPE_WITH_TRAITS(TREND_KEYS, 2)};
	double period = period_at(fcinfo, PERIOD, "period"), deaths = amount_at(fcinfo, DEATHS, "deaths"),
	       exposure = amount_at(fcinfo, EXPOSURE, "exposure");
	uint64_t key[MOST_KEY_WORDS];
	bool usable;
	State *state = gather_covariates(fcinfo, &args, key, &usable);
	int words = state->cells.shape.key_words;
	uint64_t *own = key + words - TREND_KEYS;

	if (!usable || !has_counts(state, deaths, exposure))
		PG_RETURN_POINTER(state);
	if (PG_ARGISNULL(PERIOD) || PG_ARGISNULL(AGE))
	{
		sum_add(&state->tallies[TALLY_UNPLACED_ROWS], 1);
		sum_add(&state->tallies[TALLY_UNPLACED_DEATHS], deaths);
		PG_RETURN_POINTER(state);
	}
	age_key(fcinfo, AGE, &(Call){.ranges = ranges}, own);
	own[TREND_PERIOD] = number_key(period);
	add_to_cell(state, key, words, deaths, exposure);
	PG_RETURN_POINTER(state);
}

SQL_FUNCTION(trend_add)
{
	return trend_add(fcinfo, false);
}

SQL_FUNCTION(trend_range_add)
{
	return trend_add(fcinfo, true);
}

static void
check_model(const Record *record, TrendModel *model, int cells)
{
	check_limit(model->period_count, MAX_PERIODS, "periods");
	check_limit((double) model->period_count * cells, MAX_CELLS, "periods times groups times ages");
	require_sound(record,
	              model->period_count >= 2 && cells > 0 &&
	                  cells == (double) model->group_count * model->band_count && model->vanguard,
	              "it needs two periods, a vanguard, and a log rate for each group and age");
	require_ascending(record, model->periods, model->period_count);
	require_finite(record, model->ages, model->band_count);
	check_cells(&(Cells){.count = model->band_count,
	                     .ages = model->ages,
	                     .ends = model->ends,
	                     .deaths = NEW(double, model->band_count),
	                     .exposure = NEW(double, model->band_count)});
	for (int i = 0; i < model->period_count * cells; i++)
		check_amount(model->exposure[i], "exposure");
}

static void
model_fields(Record *record, TrendModel *model)
{
	int cells = record->reading ? ANY_SIZE : model->group_count * model->band_count;

	if (record->reading)
		*model = (TrendModel){ANY_SIZE, ANY_SIZE, ANY_SIZE, ANY_SIZE};
	field_numbers(record, &model->periods, &model->period_count);
	field_numbers(record, &model->ages, &model->band_count);
	field_numbers(record, &model->ends, &model->band_count);
	field_joined_names(record, &model->groups, &model->group_count);
	field_text(record, &model->vanguard);
	field_matrix(record, &model->log_rates, &model->period_count, &cells);
	field_matrix(record, &model->exposure, &model->period_count, &cells);
	field_joined_names(record, &model->terms, &model->coefficient_count);
	field_texts(record, &model->categories, &model->coefficient_count);
	field_matrix(record, &model->coefficients, &model->period_count, &model->coefficient_count);
	field_matrix(record, &model->se, &model->period_count, &model->coefficient_count);
	field_number(record, &model->log_likelihood);
	field_number(record, &model->aic);
	field_number(record, &model->deviance);
	outcome_fields(record, &model->converged, &model->status, model->period_count > 0);
	if (record->reading && model->period_count > 0)
		check_model(record, model, cells);
}

static TrendModel
gathered_trend(const State *state)
{
	Covariates covariates = gathered_covariates(state, 1, TREND_KEYS);
	Patterns *patterns = &covariates.patterns;

	refuse_absorbed(covariates.terms);
	sum_by_pattern(patterns, &state->cells,
	               (double *[]){[SUM_DEATHS] = patterns->deaths, [SUM_EXPOSURE] = patterns->exposure});

	/* The period is the last word of the key. */
	Status doubts = pattern_doubts(patterns, &state->cells, state->cells.shape.key_words - 1);
	TrendModel model = fit_trend(covariates.terms, patterns);

	add_status(&doubts, model.status);
	model.status = doubts;
	add_status(&model.status, covariates.status);
	if (sum_value(state->tallies[TALLY_UNPLACED_ROWS]) > 0)
	{
		double unplaced = sum_value(state->tallies[TALLY_UNPLACED_DEATHS]);

		add_status(&model.status,
		           graded_left_out(STATUS(unplaced_deaths, "age or period", unplaced), (Amounts){unplaced},
		                           (Amounts){sum_of(patterns->deaths, patterns->count)}));
	}
	return model;
}

SQL_FUNCTION(trend_final)
{
	const State *state = final_state(fcinfo);
	Status problem = counts_problem(state);
	TrendModel model = problem ? no_trend_model(problem) : gathered_trend(state);
	Record record = result_record(fcinfo);

	model_fields(&record, &model);
	return record_datum(&record);
}

TrendModel
trend_model_arg(FunctionCallInfo fcinfo)
{
	TrendModel model = no_trend_model(STATUS(no_data));
	Record record;

	if (record_arg(fcinfo, "model", &record))
		model_fields(&record, &model);
	return model;
}
