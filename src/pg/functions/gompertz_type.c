#include "pg/functions/gompertz_type.h"

#include "core/base/statuses.h"
#include "core/registers/lexis.h"
#include "pg/glue/arguments.h"
#include "pg/glue/covariates.h"
#include "pg/glue/regression_type.h"
#include "pg/glue/spells.h"

ARGUMENTS(ENTRY_AGE, EXIT_AGE, DIED, ROW, LEVEL_TERMS, SLOPE_TERMS, WEIGHT);

enum
{
	TALLY_SPELLS,
	TALLY_WEIGHTED_SPELLS,
	TALLY_WEIGHTS
};

static _Noreturn void
refuse_spell(FunctionCallInfo fcinfo, Fault fault, const char *problem, const char *hint)
{
	core_fail(fault, hint, "%s: entry_age %s, exit_age %s, died %s%s%s", problem,
	          number_text(fcinfo, ENTRY_AGE), number_text(fcinfo, EXIT_AGE), flag_text(fcinfo, DIED),
	          PG_NARGS() > WEIGHT ? ", weight " : "", PG_NARGS() > WEIGHT ? number_text(fcinfo, WEIGHT) : "");
}

SQL_FUNCTION(gompertz_add)
{
	static const CovariateArgs args = {.row = ROW, .parts = PARTS, .shape = {1, 0, GOMPERTZ_FIGURES}};
	bool weighted = PG_NARGS() > WEIGHT, usable;
	double entry = PG_GETARG_FLOAT8(ENTRY_AGE), exit = PG_GETARG_FLOAT8(EXIT_AGE),
	       weight = weighted ? PG_GETARG_FLOAT8(WEIGHT) : NAN;
	uint64_t key[MOST_KEY_WORDS];

	if (unlikely(PG_ARGISNULL(ENTRY_AGE) || PG_ARGISNULL(EXIT_AGE) || PG_ARGISNULL(DIED) ||
	             (weighted && PG_ARGISNULL(WEIGHT))))
		refuse_spell(fcinfo, FAULT_NULL, "a spell has a NULL", spell_hint);
	if (unlikely(weighted && !(weight >= 0 && weight <= MAX_AMOUNT)))
		refuse_spell(fcinfo, FAULT_VALUE, "invalid weight", "A weight is finite and not negative.");
	check_spell(entry, exit);

	State *state = gather_covariates(fcinfo, &args, key, &usable);

	if (!usable || weight == 0)
		PG_RETURN_POINTER(state);
	gompertz_add_spell(&state->cells, key, entry, exit, PG_GETARG_BOOL(DIED), weight);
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
	SpellCall typed;

	copy_spell_call(&typed, fcinfo);
	convert_to_number(&typed, ENTRY_AGE);
	convert_to_number(&typed, EXIT_AGE);
	convert_to_died(&typed, DIED);
	return sql_gompertz_add(&typed.call);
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
	GompertzModel model = {.fit = no_regression(STATUS(no_data))};

	if (state)
	{
		covariates = gathered_covariates(state, PARTS, 0);
		refuse_absorbed(covariates.terms);
		model = fit_gompertz(covariates.terms, &covariates.patterns, &state->cells,
		                     sum_value(state->tallies[TALLY_WEIGHTS]) /
		                         sum_value(state->tallies[TALLY_WEIGHTED_SPELLS]));
		model.spells = sum_value(state->tallies[TALLY_SPELLS]);
	}
	add_status(&model.fit.status, covariates.status);
	model_fields(&record, &model, covariates.texts);
	return record_datum(&record);
}

GompertzModel
gompertz_model_arg(FunctionCallInfo fcinfo, const char *name)
{
	GompertzModel model = {.fit = no_regression(STATUS(no_data))};
	Record record;

	if (record_arg(fcinfo, name, &record))
		model_fields(&record, &model, (const char *[PARTS]){NULL});
	return model;
}
