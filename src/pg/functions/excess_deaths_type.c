#include "pg/functions/excess_deaths_type.h"

#include "utils/date.h"

#include "core/base/arrays.h"
#include "pg/glue/arguments.h"
#include "pg/glue/gather.h"
#include "pg/glue/date_ranges.h"
#include "pg/glue/dated_list.h"

enum
{
	KEY_STRATUM,
	KEY_START,
	KEY_DAYS,
	SERIES_WORDS
};

#define TALLY_LEFT_OUT 0
#define STRATUM_ARGUMENT 1

/* The start is missing for a row with no stratum or no period. */
static inline Datum
add_period(FunctionCallInfo fcinfo, double start, double days, double deaths, double population)
{
	State *state = current_state(fcinfo, (CellShape){SERIES_WORDS, 2, 0});
	const LabelType *type = keep_label_type(fcinfo, state, KEY_STRATUM);

	if (unlikely(isnan(start)))
	{
		sum_add(&state->tallies[TALLY_LEFT_OUT], 1);
		PG_RETURN_POINTER(state);
	}

	uint64_t key[] = {[KEY_STRATUM] = label_word(state, type, PG_GETARG_DATUM(STRATUM_ARGUMENT)),
	                  [KEY_START] = number_key(start),
	                  [KEY_DAYS] = number_key(days)};
	Sum *sums = cell_sums(&state->cells, accumulator_cell(&state->cells, key, SERIES_WORDS));

	sum_add(&sums[SUM_DEATHS], deaths);
	sum_add(&sums[SUM_EXPOSURE], population);
	PG_RETURN_POINTER(state);
}

SQL_FUNCTION(death_series_add)
{
	ARGUMENTS(STRATUM, START, DAYS, DEATHS, POPULATION);
	bool is_placed = !PG_ARGISNULL(STRATUM) && !PG_ARGISNULL(START);
	double deaths = amount_at(fcinfo, DEATHS, "deaths"),
	       population = amount_at(fcinfo, POPULATION, "population");

	return add_period(fcinfo, is_placed ? PG_GETARG_DATEADT(START) : NAN,
	                  is_placed ? number_at(fcinfo, DAYS, "days", 1, LONGEST_PERIOD) : NAN, deaths,
	                  population);
}

SQL_FUNCTION(death_series_range_add)
{
	ARGUMENTS(STRATUM, PERIOD, DEATHS, POPULATION);
	double deaths = amount_at(fcinfo, DEATHS, "deaths"),
	       population = amount_at(fcinfo, POPULATION, "population");
	DateADT from, to;

	if (PG_ARGISNULL(STRATUM) || PG_ARGISNULL(PERIOD))
		return add_period(fcinfo, NAN, NAN, deaths, population);

	double days =
	    read_date_range(PG_GETARG_DATUM(PERIOD), &from, &to) ? day_of_date(to) - day_of_date(from) : 0;

	if (!(days >= 1 && days <= LONGEST_PERIOD))
		core_fail(FAULT_VALUE, "Give weeks, months or quarters, and leave out the totals of years.",
		          "a period must have 1 to %d days, not %g", LONGEST_PERIOD, days);
	return add_period(fcinfo, from, days, deaths, population);
}

static void
series_fields(Record *record, DeathSeries *series)
{
	field_names(record, &series->names, &series->strata);
	field_days(record, &series->starts, &series->count);
	field_numbers(record, &series->days, &series->count);
	field_matrix(record, &series->deaths, &series->strata, &series->count);
	field_matrix(record, &series->population, &series->strata, &series->count);
	field_status(record, &series->status);
	check_death_series(series);
}

/* Sets the periods that any stratum has, and returns each cell's. */
static int *
set_periods(DeathSeries *series, const Accumulator *cells)
{
	Accumulator periods;
	int *period_of = NEW(int, cells->count);

	accumulator_init(&periods, (CellShape){2, 0, 0});
	for (int cell = 0; cell < cells->count; cell++)
		period_of[cell] = accumulator_cell(&periods, cell_key(cells, cell) + KEY_START, 2);

	const int *order = accumulator_order(&periods);
	int *places = NEW(int, periods.count);

	series->count = periods.count;
	series->starts = NEW(double, periods.count);
	series->days = NEW(double, periods.count);
	for (int t = 0; t < periods.count; t++)
	{
		places[order[t]] = t;
		series->starts[t] = key_number(cell_key(&periods, order[t])[0]);
		series->days[t] = key_number(cell_key(&periods, order[t])[1]);
	}
	for (int cell = 0; cell < cells->count; cell++)
		period_of[cell] = places[period_of[cell]];
	return period_of;
}

static DeathSeries
gathered_series(const State *state)
{
	Labels strata = gathered_labels(state, KEY_STRATUM, -1);
	DeathSeries series = {.strata = strata.count, .names = strata.names};
	Accumulator cells = with_one_spelling(&state->cells, &strata, KEY_STRATUM);
	const int *period_of = set_periods(&series, &cells);

	check_limit((double) series.strata * series.count, MAX_ROWS, "strata times periods");
	series.deaths = filled((size_t) series.strata * series.count, NAN);
	series.population = filled((size_t) series.strata * series.count, NAN);
	for (int cell = 0; cell < cells.count; cell++)
	{
		const Sum *sums = cell_sums(&cells, cell);
		size_t at = (size_t) strata.ranks[cell] * series.count + period_of[cell];

		series.deaths[at] = sum_value(sums[SUM_DEATHS]);
		series.population[at] = sum_value(sums[SUM_EXPOSURE]);
	}
	if (sum_value(state->tallies[TALLY_LEFT_OUT]) > 0)
		series.status = STATUS(rows_left_out, "stratum or no start");
	return series;
}

SQL_FUNCTION(death_series_final)
{
	const State *state = final_state(fcinfo);

	if (!state)
		PG_RETURN_NULL();

	/* The copies on the way to the value are several times its size, and the query may go on for long. */
	MemoryContext caller = CurrentMemoryContext;
	Scratch *scratch = scratch_open();
	DeathSeries series = gathered_series(state);
	Record record = result_record(fcinfo);

	series_fields(&record, &series);
	MemoryContextSwitchTo(caller);

	Datum value = record_datum(&record);

	scratch_close(scratch);
	return value;
}

DeathSeries
death_series_arg(FunctionCallInfo fcinfo)
{
	DeathSeries series = {ANY_SIZE, ANY_SIZE};
	Record record;

	if (!record_arg(fcinfo, "series", &record))
		return (DeathSeries){0};
	series_fields(&record, &series);
	return series;
}
