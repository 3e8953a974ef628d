/* Arithmetic on estimates. */
#include "pg/glue/arguments.h"

#include "pg/glue/estimate_type.h"
#include "core/base/arrays.h"
#include "pg/glue/kept_notes.h"

SQL_FUNCTION(estimate_ratio)
{
	return estimate_result(
	    fcinfo, estimate_ratio(estimate_arg(fcinfo, "a"), estimate_arg(fcinfo, "b"), level_arg(fcinfo)));
}

SQL_FUNCTION(estimate_difference)
{
	return estimate_result(
	    fcinfo, estimate_difference(estimate_arg(fcinfo, "a"), estimate_arg(fcinfo, "b"), level_arg(fcinfo)));
}

/* The distances to the intervals' ends add up in squares, which recovers the variance on each side (Zou and
 * Donner 2008). */
enum
{
	TALLY_VALUE,
	TALLY_VARIANCE,
	TALLY_BELOW,
	TALLY_ABOVE
};

SQL_FUNCTION(estimate_add)
{
	ARGUMENTS(ESTIMATE, WEIGHT);
	State *state = current_state(fcinfo, (CellShape){1, 0, 0});
	double weight = number_at(fcinfo, WEIGHT, "weight", -MAX_AMOUNT, MAX_AMOUNT);
	Estimate estimate = estimate_at(fcinfo, ESTIMATE);
	double below = weight * (estimate.value - estimate.lower),
	       above = weight * (estimate.upper - estimate.value);

	if (weight == 0)
		PG_RETURN_POINTER(state);
	sum_add(&state->tallies[TALLY_VALUE], weight * estimate.value);
	sum_add(&state->tallies[TALLY_VARIANCE], square(weight * estimate.se));
	sum_add(&state->tallies[TALLY_BELOW], square(weight > 0 ? below : above));
	sum_add(&state->tallies[TALLY_ABOVE], square(weight > 0 ? above : below));
	keep_status(state, NO_CELL, estimate.status);
	PG_RETURN_POINTER(state);
}

SQL_FUNCTION(estimate_final)
{
	const State *state = final_state(fcinfo);

	if (!state)
		return estimate_result(fcinfo, no_estimate(STATUS(no_data)));

	double value = sum_value(state->tallies[TALLY_VALUE]);
	Estimate sum = {value, value - sqrt(sum_value(state->tallies[TALLY_BELOW])),
	                value + sqrt(sum_value(state->tallies[TALLY_ABOVE])),
	                sqrt(sum_value(state->tallies[TALLY_VARIANCE])), kept_statuses(state, NULL, 0)[0]};

	if (!sum.status && isnan(sum.lower + sum.upper))
		sum.status = STATUS(missing_error);
	return estimate_result(fcinfo, sum);
}
