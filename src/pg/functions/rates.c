/* Standard populations, standardised rates and ratios. */
#include "pg/glue/arguments.h"

#include "catalog/pg_type.h"

#include "core/base/arrays.h"
#include "core/rates/direct.h"
#include "core/rates/indirect.h"
#include "pg/glue/cells_type.h"
#include "pg/glue/estimate_type.h"
#include "pg/glue/gather.h"
#include "pg/glue/rows.h"
#include "pg/glue/standard_type.h"

static const char *const count_methods[] = {
    [LIMITS_EXACT] = "exact", [LIMITS_BYAR] = "byar", [LIMITS_LOG] = "log"};

SQL_FUNCTION(standard_population)
{
	Standard standard = standard_arg(fcinfo, "name");

	return standard_result(fcinfo, cut_standard(&standard, age_range_args(fcinfo)));
}

SQL_FUNCTION(standard_weight_add)
{
	ARGUMENTS(AGE, WEIGHT);
	State *state = cell_state(fcinfo, SCHEDULE_WORDS);
	uint64_t key[KEY_WORDS];

	require_at(fcinfo, WEIGHT, "weight");
	age_key(fcinfo, AGE, this_call(fcinfo), key);
	add_to_cell(state, key, SCHEDULE_WORDS, 0, amount_at(fcinfo, WEIGHT, "weight"));
	PG_RETURN_POINTER(state);
}

SQL_FUNCTION(standard_final)
{
	const State *state = final_state(fcinfo);

	if (!state)
		PG_RETURN_NULL();

	Cells cells = gathered_cells(state, false);

	check_cells(&cells);
	return standard_result(fcinfo, standard_from_cells(&cells));
}

static void
emit_standard(Rows *rows, const Standard *standard, const char *source)
{
	Schedule bands = standard_as_schedule(standard);
	double total = sum_of(standard->weights, standard->count);

	for (int i = 0; i < bands.count; i++)
	{
		put_text(&rows->row, standard->name);
		PUT_NUMBERS(&rows->row, bands.ages[i], bands.ends[i] - bands.ages[i], standard->weights[i],
		            standard->weights[i] / total);
		if (source)
			put_text(&rows->row, source);
		end_row(rows, NULL);
	}
}

SQL_FUNCTION(standard_populations)
{
	Rows rows = begin_rows(fcinfo);

	for (int i = 0; i < known_standard_count(); i++)
	{
		Standard standard = known_standard(i);

		emit_standard(&rows, &standard, known_standard_source(i));
	}
	return end_rows(&rows, NULL);
}

SQL_FUNCTION(standard_weights)
{
	Rows rows = begin_rows(fcinfo);
	Standard standard = standard_arg(fcinfo, "standard");

	emit_standard(&rows, &standard, NULL);
	return end_rows(&rows, NULL);
}

SQL_FUNCTION(sdr_add)
{
	ARGUMENTS(AGE, DEATHS, EXPOSURE, STANDARD);
	State *state = cell_state(fcinfo, SCHEDULE_WORDS);
	const Call *call = this_call(fcinfo);
	uint64_t key[KEY_WORDS];

	if (unlikely(!call->last_is_constant || PG_ARGISNULL(0)))
	{
		require_at(fcinfo, STANDARD, "standard");
		state->type = call->last_type;
		state->keeps_composite = call->last_type != TEXTOID;
		keep_setting(state, 0, PG_GETARG_DATUM(STANDARD));
	}
	gather_row(fcinfo, AGE, state, key, SCHEDULE_WORDS);
	PG_RETURN_POINTER(state);
}

SQL_FUNCTION(sdr_final)
{
	const State *state = final_state(fcinfo);

	if (!state)
		return estimate_result(fcinfo, no_estimate(STATUS(no_data)));

	Standard standard = standard_of(PointerGetDatum(state->settings[0]), state->type);
	Schedule schedule = gathered_cells(state, false);

	check_cells(&schedule);
	Record record = result_record(fcinfo);

	record.advisee.other_option = "standard";
	return estimate_datum(&record, standardized_rate(&schedule, &standard, DEFAULT_RATE_OPTIONS));
}

SQL_FUNCTION(standardize)
{
	static const char *const methods[] = {[LIMITS_GAMMA] = "gamma",
	                                      [LIMITS_TIWARI] = "tiwari",
	                                      [LIMITS_DOBSON] = "dobson",
	                                      [LIMITS_NORMAL] = "normal"};
	Schedule schedule = cells_arg(fcinfo, "schedule");
	Standard standard = standard_arg(fcinfo, "standard");
	RateOptions options = {per_arg(fcinfo), level_arg(fcinfo), CHOICE_ARG(fcinfo, "method", methods),
	                       number_arg(fcinfo, "min_deaths", 0, MAX_AMOUNT)};

	return estimate_result(fcinfo, standardized_rate(&schedule, &standard, options));
}

SQL_FUNCTION(smr)
{
	return estimate_result(fcinfo,
	                       mortality_ratio(amount_arg(fcinfo, "observed"), amount_arg(fcinfo, "expected"),
	                                       CHOICE_ARG(fcinfo, "method", count_methods), level_arg(fcinfo)));
}

SQL_FUNCTION(schedule_smr)
{
	Schedule schedule = cells_arg(fcinfo, "schedule"), reference = cells_arg(fcinfo, "reference");

	return estimate_result(fcinfo,
	                       schedule_ratio(&schedule, &reference, age_range_args(fcinfo),
	                                      CHOICE_ARG(fcinfo, "method", count_methods), level_arg(fcinfo)));
}

SQL_FUNCTION(funnel_limits)
{
	return estimate_result(fcinfo, funnel_limits(amount_arg(fcinfo, "size"), amount_arg(fcinfo, "target"),
	                                             per_arg(fcinfo), level_arg(fcinfo)));
}

SQL_FUNCTION(crude_rate)
{
	return estimate_result(fcinfo, crude_rate(amount_arg(fcinfo, "deaths"), amount_arg(fcinfo, "exposure"),
	                                          per_arg(fcinfo), level_arg(fcinfo)));
}
