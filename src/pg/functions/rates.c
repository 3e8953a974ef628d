/* Standard populations, standardised rates and ratios. */
#include "pg/glue/gather.h"

#include "catalog/pg_type.h"

#include "core/rates/direct.h"
#include "pg/glue/rows.h"
#include "pg/glue/cells_type.h"

static const char *const count_methods[] = {
    [LIMITS_EXACT] = "exact", [LIMITS_BYAR] = "byar", [LIMITS_LOG] = "log"};

SQL_FUNCTION(standard_population)
{
	Standard standard = standard_arg(fcinfo, 0);

	return standard_result(fcinfo, cut_standard(&standard, age_range_args(fcinfo, 1)));
}

SQL_FUNCTION(standard_weight_add)
{
	State *state = cell_state(fcinfo, SCHEDULE_WORDS);
	uint64_t key[KEY_WORDS];

	require_arg(fcinfo, 2, "weight");
	age_key(fcinfo, 1, this_call(fcinfo), key);
	add_to_cell(state, key, SCHEDULE_WORDS, 0, amount_arg(fcinfo, 2, "weight"));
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
	Standard standard = standard_arg(fcinfo, 0);

	emit_standard(&rows, &standard, NULL);
	return end_rows(&rows, NULL);
}

SQL_FUNCTION(sdr_add)
{
	State *state = cell_state(fcinfo, SCHEDULE_WORDS);
	const Call *call = this_call(fcinfo);
	uint64_t key[KEY_WORDS];

	if (unlikely(!call->last_is_constant || PG_ARGISNULL(0)))
	{
		require_arg(fcinfo, 4, "standard");
		state->type = call->last_type;
		state->keeps_composite = call->last_type != TEXTOID;
		keep_setting(state, 0, PG_GETARG_DATUM(4));
	}
	gather_row(fcinfo, 1, state, key, SCHEDULE_WORDS);
	PG_RETURN_POINTER(state);
}

SQL_FUNCTION(sdr_final)
{
	const State *state = final_state(fcinfo);

	if (!state)
		return estimate_result(fcinfo, no_estimate("no data"));

	Standard standard = standard_of(PointerGetDatum(state->settings[0]), state->type);
	Schedule schedule = gathered_cells(state, false);

	check_cells(&schedule);
	return estimate_result(fcinfo, standardized_rate(&schedule, &standard, DEFAULT_RATE_OPTIONS));
}

SQL_FUNCTION(standardize)
{
	static const char *const methods[] = {[LIMITS_GAMMA] = "gamma",
	                                      [LIMITS_TIWARI] = "tiwari",
	                                      [LIMITS_DOBSON] = "dobson",
	                                      [LIMITS_NORMAL] = "normal"};
	Schedule schedule = cells_arg(fcinfo, 0);
	Standard standard = standard_arg(fcinfo, 1);
	RateOptions options = {per_arg(fcinfo, 2), level_arg(fcinfo, 3),
	                       CHOOSE("method", text_arg(fcinfo, 4, "method"), methods),
	                       number_arg(fcinfo, 5, "min_deaths", 0, MAX_AMOUNT)};

	return estimate_result(fcinfo, standardized_rate(&schedule, &standard, options));
}

static Estimate
smr_of(FunctionCallInfo fcinfo, double observed, double expected)
{
	return mortality_ratio(observed, expected, CHOOSE("method", text_arg(fcinfo, 3, "method"), count_methods),
	                       level_arg(fcinfo, 2));
}

SQL_FUNCTION(smr)
{
	return estimate_result(
	    fcinfo, smr_of(fcinfo, amount_arg(fcinfo, 0, "observed"), amount_arg(fcinfo, 1, "expected")));
}

SQL_FUNCTION(schedule_smr)
{
	Schedule schedule = cells_arg(fcinfo, 0), reference = cells_arg(fcinfo, 1);
	double observed, expected;
	const char *status =
	    expected_deaths(&schedule, &reference, age_range_args(fcinfo, 4), &observed, &expected);
	Estimate ratio = smr_of(fcinfo, observed, expected);

	if (isnan(observed))
		ratio.status = NULL;
	add_status(&ratio.status, status);
	return estimate_result(fcinfo, ratio);
}

SQL_FUNCTION(estimate_ratio)
{
	return estimate_result(
	    fcinfo, estimate_ratio(estimate_arg(fcinfo, 0), estimate_arg(fcinfo, 1), level_arg(fcinfo, 2)));
}

SQL_FUNCTION(estimate_difference)
{
	return estimate_result(
	    fcinfo, estimate_difference(estimate_arg(fcinfo, 0), estimate_arg(fcinfo, 1), level_arg(fcinfo, 2)));
}

SQL_FUNCTION(funnel_limits)
{
	double size = amount_arg(fcinfo, 0, "size"), target = amount_arg(fcinfo, 1, "target"),
	       per = per_arg(fcinfo, 2), tail = (1 - level_arg(fcinfo, 3)) / 2;
	double expected = size * target / per;

	if (!(expected > 0))
		return estimate_result(fcinfo, no_estimate("no deaths are expected at this size and target"));

	double scale = per / size;

	return estimate_result(fcinfo, (Estimate){target, fmin(target, scale * funnel_count(expected, tail)),
	                                          fmax(target, scale * funnel_count(expected, 1 - tail)),
	                                          scale * sqrt(expected), NULL});
}
