#include "pg/glue/state.h"

#include "core/excess_fraction/geometric_risks.h"
#include "pg/glue/rows.h"

/* As the function's defaults in sql/install. */
#define DEFAULT_SIMULATION ((Simulation){.level = 0.95, .seed = 1, .draws = 10000})
#define INCOMPLETE_STATUS "an observed or expected count is NULL; if NULL means none, use coalesce(..., 0)"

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
	put_text(&record, excess.status);
	return record_datum(&record);
}

SQL_FUNCTION(excess_add)
{
	State *state = current_state(fcinfo, (CellShape){2, 0, 1});
	uint64_t key[] = {number_key(amount_arg(fcinfo, 1, "an observed count")),
	                  number_key(PG_GETARG_FLOAT8(2))};

	if (!PG_ARGISNULL(2))
		check_expected_count(PG_GETARG_FLOAT8(2));
	sum_add(&state->tallies[GROUP_ROWS], 1);
	check_limit(sum_value(state->tallies[GROUP_ROWS]), MAX_GROUPS, "groups");
	if (PG_ARGISNULL(1) || PG_ARGISNULL(2))
		sum_add(&state->tallies[INCOMPLETE_ROWS], 1);
	else
		cell_plains(&state->cells, accumulator_cell(&state->cells, key, 2))[0]++;
	PG_RETURN_POINTER(state);
}

SQL_FUNCTION(excess_final)
{
	const State *state = final_state(fcinfo);

	if (!state || sum_value(state->tallies[INCOMPLETE_ROWS]) > 0)
		return excess_result(fcinfo, no_excess_fraction(state ? INCOMPLETE_STATUS : "no data"));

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
draws_arg(FunctionCallInfo fcinfo, int index)
{
	return integer_arg(fcinfo, index, "simulations", 100, MAX_SIMULATIONS);
}

SQL_FUNCTION(excess_fraction_mc)
{
	static const char *const methods[] = {[EXCESS_PUBLISHED] = "published", [EXCESS_INVERSION] = "inversion"};
	Simulation simulation = {level_arg(fcinfo, 3), seed_arg(fcinfo, 5), draws_arg(fcinfo, 2)};
	ExcessLimits method = CHOOSE("method", text_arg(fcinfo, 4, "method"), methods);
	int count, expected_count;

	if (PG_ARGISNULL(0) || PG_ARGISNULL(1))
		return excess_result(fcinfo, no_excess_fraction("no data"));
	if (array_contains_nulls(PG_GETARG_ARRAYTYPE_P(0)) || array_contains_nulls(PG_GETARG_ARRAYTYPE_P(1)))
		return excess_result(fcinfo, no_excess_fraction(INCOMPLETE_STATUS));

	const double *observed = numbers_arg(fcinfo, 0, "observed", MAX_GROUPS, &count),
	             *expected = numbers_arg(fcinfo, 1, "expected", MAX_GROUPS, &expected_count);

	if (count != expected_count)
		core_fail(FAULT_VALUE, "Give one of each for every group, in the same order.",
		          "there are %d observed counts and %d expected ones", count, expected_count);
	return excess_result(fcinfo, excess_fraction(observed, expected, count, method, simulation));
}

SQL_FUNCTION(naive_bias)
{
	Rows rows = begin_rows(fcinfo);
	double true_ratio = number_arg(fcinfo, 1, "true_ratio", 1, 1e6);
	Simulation simulation = {.seed = seed_arg(fcinfo, 2), .draws = draws_arg(fcinfo, 3)};
	int count = 0;
	const double *expected = PG_ARGISNULL(0) ? NULL : numbers_arg(fcinfo, 0, "expected", MAX_GROUPS, &count);
	const NaiveBias *bias = naive_bias(expected, count, true_ratio, simulation);

	for (int m = 0; m < NAIVE_MEASURES; m++)
	{
		put_text(&rows.row, bias[m].name);
		PUT_NUMBERS(&rows.row, bias[m].true_value, bias[m].naive_value);
		end_row(&rows, bias[m].status);
	}
	return end_rows(&rows, NULL);
}
