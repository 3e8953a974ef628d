/* trend_fit and its projections. */
#include "pg/glue/covariates.h"

#include "core/poisson/poisson_fit.h"
#include "core/projections/period_fits.h"
#include "pg/glue/gather.h"
#include "pg/glue/regression_type.h"
#include "pg/glue/cells_type.h"

enum
{
	TALLY_UNPLACED_ROWS,
	TALLY_UNPLACED_DEATHS
};

static Datum
trend_add(FunctionCallInfo fcinfo, bool ranges)
{
	static const CovariateArgs args = {.row = 5, .parts = 1, .shape = SHAPE_WITH_TRAITS(TREND_KEYS, 2)};
	double period = period_arg(fcinfo, 1, "period"), deaths = amount_arg(fcinfo, 3, "deaths"),
	       exposure = amount_arg(fcinfo, 4, "exposure");
	uint64_t key[MOST_KEY_WORDS];
	bool usable;
	State *state = gather_covariates(fcinfo, &args, key, &usable);
	int words = state->cells.shape.key_words;
	uint64_t *own = key + words - TREND_KEYS;

	if (!usable || !has_counts(state, deaths, exposure))
		PG_RETURN_POINTER(state);
	if (PG_ARGISNULL(1) || PG_ARGISNULL(2))
	{
		sum_add(&state->tallies[TALLY_UNPLACED_ROWS], 1);
		sum_add(&state->tallies[TALLY_UNPLACED_DEATHS], deaths);
		PG_RETURN_POINTER(state);
	}
	age_key(fcinfo, 2, &(Call){.ranges = ranges}, own);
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
	field_names(record, &model->groups, &model->group_count);
	field_text(record, &model->vanguard);
	field_matrix(record, &model->log_rates, &model->period_count, &cells);
	field_matrix(record, &model->exposure, &model->period_count, &cells);
	field_names(record, &model->terms, &model->coefficient_count);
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

	sum_by_pattern(patterns, &state->cells,
	               (double *[]){[SUM_DEATHS] = patterns->deaths, [SUM_EXPOSURE] = patterns->exposure});

	/* The period is the last word of the key. */
	const char *doubts = pattern_doubts(patterns, &state->cells, state->cells.shape.key_words - 1);
	TrendModel model = fit_trend(covariates.terms, patterns);

	add_status(&doubts, model.status);
	model.status = doubts;
	add_status(&model.status, covariates.status);
	if (sum_value(state->tallies[TALLY_UNPLACED_ROWS]) > 0)
		add_status(&model.status, core_format("rows with no age or period, and their %g deaths, are left out",
		                                      sum_value(state->tallies[TALLY_UNPLACED_DEATHS])));
	return model;
}

SQL_FUNCTION(trend_final)
{
	const State *state = final_state(fcinfo);
	const char *problem = counts_problem(state);
	TrendModel model = problem ? no_trend_model(problem) : gathered_trend(state);
	Record record = result_record(fcinfo);

	model_fields(&record, &model);
	return record_datum(&record);
}

static TrendModel
model_arg(FunctionCallInfo fcinfo)
{
	TrendModel model = no_trend_model("no data");

	if (!PG_ARGISNULL(0))
	{
		Record record = read_record(PG_GETARG_DATUM(0));

		model_fields(&record, &model);
	}
	return model;
}

#define NO_LINE_STATUS "fewer than two periods have this coefficient"

SQL_FUNCTION(trend_coefficients)
{
	Rows rows = begin_rows(fcinfo);
	TrendModel model = model_arg(fcinfo);
	double level = level_arg(fcinfo, 1);

	for (int c = 0; model.period_count > 0 && c < model.coefficient_count; c++)
	{
		Line line = fit_line_through(&model, model.coefficients, model.coefficient_count, c);
		const char *status = line.count < 2
		                         ? NO_LINE_STATUS
		                         : (line.count == 2 ? "limits need three periods or more" : model.status);

		emit_coefficient(&rows, model.terms[c], model.categories[c],
		                 (Estimate){line.slope, NAN, NAN, line.slope_se, status},
		                 (CoefficientOptions){level, line.count - 2, false});
	}
	return end_rows(&rows, model.status);
}

SQL_FUNCTION(coefficient_trends)
{
	Rows rows = begin_rows(fcinfo);
	TrendModel model = model_arg(fcinfo);
	double origin = period_arg(fcinfo, 1, "origin"), unit = number_arg(fcinfo, 2, "unit", 1e-6, 1e9);

	for (int c = 0; model.period_count > 0 && c < model.coefficient_count; c++)
	{
		Line line = fit_line_through(&model, model.coefficients, model.coefficient_count, c);

		for (int t = 0, at = c; t < model.period_count; t++, at += model.coefficient_count)
		{
			put_text(&rows.row, model.terms[c]);
			put_text(&rows.row, model.categories[c]);
			PUT_NUMBERS(&rows.row, model.periods[t], model.coefficients[at], model.se[at],
			            line_at(line, model.periods[t]),
			            line_at(line, isnan(origin) ? model.periods[model.period_count - 1] : origin),
			            unit * line.slope);
			end_row(&rows, line.count < 2 ? NO_LINE_STATUS : model.status);
		}
	}
	return end_rows(&rows, model.status);
}

/* Five arguments: scenario, frozen_at, target_share, target_period, smooth. */
static ScenarioOptions
scenario_args(FunctionCallInfo fcinfo, int index)
{
	static const char *const scenarios[] = {[CONTINUED] = "continued",
	                                        [FROZEN_INEQUALITY] = "frozen_inequality",
	                                        [FROZEN_COMPOSITION] = "frozen_composition",
	                                        [FROZEN_BOTH] = "frozen_both",
	                                        [CLOSING_GAPS] = "closing_gaps"};

	return (ScenarioOptions){CHOOSE("scenario", text_arg(fcinfo, index, "scenario"), scenarios),
	                         period_arg(fcinfo, index + 1, "frozen_at"),
	                         optional_number_arg(fcinfo, index + 2, "target_share", 0, 1),
	                         period_arg(fcinfo, index + 3, "target_period"),
	                         flag_arg(fcinfo, index + 4, "smooth")};
}

static const double *
periods_arg(FunctionCallInfo fcinfo, int *count)
{
	const double *periods = numbers_arg(fcinfo, 1, "periods", MAX_PERIODS, count);

	for (int t = 0; t < *count; t++)
		check_between(periods[t], -MAX_AMOUNT, MAX_AMOUNT, "period");
	return periods;
}

SQL_FUNCTION(project_rates)
{
	Rows rows = begin_rows(fcinfo);
	TrendModel model = model_arg(fcinfo);
	Projection projection = new_projection(&model, scenario_args(fcinfo, 2));
	int count;
	const double *periods = periods_arg(fcinfo, &count), per = per_arg(fcinfo, 7);

	check_limit((double) count * projection.cells, MAX_ROWS, "rows in one result");
	for (int t = 0; projection.cells == 0 && t < count; t++)
	{
		put_number(&rows.row, periods[t]);
		end_row(&rows, projection.status);
	}
	for (int t = 0; projection.cells > 0 && t < count; t++)
	{
		project(&projection, periods[t], -1);
		for (int i = 0; i < model.band_count; i++)
			for (int g = 0, cell = i; g < model.group_count; g++, cell += model.band_count)
			{
				PUT_NUMBERS(&rows.row, periods[t], model.ages[i]);
				put_text(&rows.row, model.groups[g]);
				PUT_NUMBERS(&rows.row, projection.shares[cell], per * projection.rates[cell]);
				end_row(&rows, isnan(projection.rates[cell] + projection.shares[cell])
				                   ? "this cell has no trend; pool ages or groups"
				                   : projection.status);
			}
	}
	return end_rows(&rows, projection.status);
}

SQL_FUNCTION(project_indicators)
{
	Rows rows = begin_rows(fcinfo);
	TrendModel model = model_arg(fcinfo);
	Projection projection = new_projection(&model, scenario_args(fcinfo, 3));
	int count, found;
	const double *periods = periods_arg(fcinfo, &count), per = per_arg(fcinfo, 8),
	             level = level_arg(fcinfo, 9);
	Sex sex = sex_arg(fcinfo, 10);
	Standard standard = PG_ARGISNULL(2) ? default_standard(model.band_count > 0 ? model.ages[0] : 0)
	                                    : standard_arg(fcinfo, 2);
	IndicatorPlan *plan = projection.cells > 0 ? plan_indicators(&projection, &standard, sex, per) : NULL;

	for (int t = 0; t < count; t++)
	{
		Scratch *scratch = scratch_open();
		const Indicator *indicators = plan ? project_indicators(plan, periods[t], level, &found)
		                                   : missing_indicators(&model, projection.status, &found);

		for (int m = 0; m < found; m++)
		{
			put_number(&rows.row, periods[t]);
			put_text(&rows.row, indicators[m].name);
			put_text(&rows.row, indicators[m].group);
			end_estimate_row(&rows, indicators[m].estimate);
		}
		scratch_close(scratch);
	}
	return end_rows(&rows, projection.status);
}
