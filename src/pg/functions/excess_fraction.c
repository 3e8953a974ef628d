/* Hannerz's excess fraction, and the bias of naive measures. */
#include "pg/glue/arguments.h"

#include "core/excess_deaths/count_model.h"
#include "core/excess_fraction/geometric_risks.h"
#include "core/excess_fraction/naive_bias.h"
#include "pg/glue/rows.h"
#include "pg/glue/signature.h"
#include "pg/glue/state.h"

/* As the function's defaults in sql/install. */
#define DEFAULT_SIMULATION ((Simulation){.level = 0.95, .seed = 1, .draws = 10000})

enum
{
	INCOMPLETE_ROWS,
	GROUP_ROWS
};

static Datum
excess_result(FunctionCallInfo fcinfo, ExcessFraction excess)
{
	Record record = result_record(fcinfo);

	PUT_NUMBERS(&record, excess.value, excess.lower, excess.upper, excess.naive, excess.chi_square,
	            excess.p_value, excess.mc_error);
	put_status(&record, excess.status);
	return record_datum(&record);
}

SQL_FUNCTION(excess_add)
{
	ARGUMENTS(OBSERVED, EXPECTED);
	State *state = current_state(fcinfo, (CellShape){2, 0, 1});
	uint64_t key[] = {number_key(amount_at(fcinfo, OBSERVED, "an observed count")),
	                  number_key(PG_GETARG_FLOAT8(EXPECTED))};

	if (!PG_ARGISNULL(EXPECTED))
		check_expected_count(PG_GETARG_FLOAT8(EXPECTED));
	sum_add(&state->tallies[GROUP_ROWS], 1);
	check_limit(sum_value(state->tallies[GROUP_ROWS]), MAX_GROUPS, "groups");
	if (PG_ARGISNULL(OBSERVED) || PG_ARGISNULL(EXPECTED))
		sum_add(&state->tallies[INCOMPLETE_ROWS], 1);
	else
		cell_plains(&state->cells, accumulator_cell(&state->cells, key, 2))[0]++;
	PG_RETURN_POINTER(state);
}

SQL_FUNCTION(excess_final)
{
	const State *state = final_state(fcinfo);

	if (!state || sum_value(state->tallies[INCOMPLETE_ROWS]) > 0)
		return excess_result(fcinfo, no_excess_fraction(state ? STATUS(null_cases) : STATUS(no_data)));

	double rows = sum_value(state->tallies[GROUP_ROWS]);

	check_limit(rows, MAX_GROUPS, "groups");

	double *observed = NEW(double, rows), *expected = NEW(double, rows);
	int count = 0;

	for (int cell = 0; cell < state->cells.count; cell++)
		for (int copy = 0; copy < cell_plains(&state->cells, cell)[0]; copy++)
		{
			observed[count] = key_number(cell_key(&state->cells, cell)[0]);
			expected[count++] = key_number(cell_key(&state->cells, cell)[1]);
		}
	return excess_result(fcinfo,
	                     excess_fraction(observed, expected, count, EXCESS_PUBLISHED, DEFAULT_SIMULATION));
}

static int
draws_arg(FunctionCallInfo fcinfo)
{
	return integer_arg(fcinfo, "simulations", 100, MAX_SIMULATIONS);
}

static bool
holds_null(FunctionCallInfo fcinfo, const char *name)
{
	return array_contains_nulls(unpacked_array(datum_arg(fcinfo, name)));
}

SQL_FUNCTION(excess_fraction_mc)
{
	static const char *const methods[] = {[EXCESS_PUBLISHED] = "published", [EXCESS_INVERSION] = "inversion"};
	Simulation simulation = {level_arg(fcinfo), seed_arg(fcinfo), draws_arg(fcinfo)};
	ExcessLimits method = CHOICE_ARG(fcinfo, "method", methods);
	int count, expected_count;

	if (is_null_arg(fcinfo, "observed") || is_null_arg(fcinfo, "expected"))
		return excess_result(fcinfo, no_excess_fraction(STATUS(no_data)));
	if (holds_null(fcinfo, "observed") || holds_null(fcinfo, "expected"))
		return excess_result(fcinfo, no_excess_fraction(STATUS(null_cases)));

	const double *observed = numbers_arg(fcinfo, "observed", MAX_GROUPS, &count),
	             *expected = numbers_arg(fcinfo, "expected", MAX_GROUPS, &expected_count);

	if (count != expected_count)
		core_fail(FAULT_VALUE, "Give one of each for every group, in the same order.",
		          "there are %d observed counts and %d expected ones", count, expected_count);
	return excess_result(fcinfo, excess_fraction(observed, expected, count, method, simulation));
}

SQL_FUNCTION(naive_bias)
{
	Rows rows = begin_rows(fcinfo);
	double true_ratio = number_arg(fcinfo, "true_ratio", 1, 1e6);
	Simulation simulation = {.seed = seed_arg(fcinfo), .draws = draws_arg(fcinfo)};
	int count = 0;
	const double *expected =
	    is_null_arg(fcinfo, "expected") ? NULL : numbers_arg(fcinfo, "expected", MAX_GROUPS, &count);
	const NaiveBias *bias = naive_bias(expected, count, true_ratio, simulation);

	for (int m = 0; m < NAIVE_MEASURES; m++)
	{
		put_text(&rows.row, bias[m].name);
		PUT_NUMBERS(&rows.row, bias[m].true_value, bias[m].naive_value);
		end_row(&rows, bias[m].status);
	}
	return end_rows(&rows, NULL);
}

SQL_FUNCTION(expected_chi2)
{
	if (is_null_arg(fcinfo, "expected"))
		PG_RETURN_NULL();

	double fraction = number_arg(fcinfo, "excess_fraction", 0, 0.999);
	Simulation simulation = {.seed = seed_arg(fcinfo), .draws = draws_arg(fcinfo)};
	int count = 0;
	const double *expected = numbers_arg(fcinfo, "expected", MAX_GROUPS, &count);
	double mean = expected_chi_square(expected, count, fraction, simulation);

	fcinfo->isnull = !isfinite(mean);
	PG_RETURN_FLOAT8(mean);
}
