#include "pg/functions/excess_deaths_type.h"

#include "utils/date.h"

#include "core/base/arrays.h"
#include "pg/glue/arguments.h"
#include "pg/glue/gather.h"

/* These cells have no age, and keep their period's length in its place. */
#define KEY_DAYS KEY_AGE

SQL_FUNCTION(death_series_add)
{
	ARGUMENTS(STRATUM, START, DAYS, DEATHS, POPULATION);
	State *state = current_state(fcinfo, (CellShape){KEY_WORDS, 2, 0});
	uint64_t key[KEY_WORDS] = {0};

	label_key(fcinfo, state, key);
	key[KEY_PERIOD] = number_key(PG_ARGISNULL(START) ? NAN : (double) PG_GETARG_DATEADT(START));
	key[KEY_DAYS] = number_key(PG_ARGISNULL(START) ? NAN : number_at(fcinfo, DAYS, "days", 1, 92));

	Sum *sums = cell_sums(&state->cells, accumulator_cell(&state->cells, key, KEY_WORDS));

	sum_add(&sums[SUM_DEATHS], amount_at(fcinfo, DEATHS, "deaths"));
	sum_add(&sums[SUM_EXPOSURE], amount_at(fcinfo, POPULATION, "population"));
	PG_RETURN_POINTER(state);
}

static void
series_fields(Record *record, DeathSeries *series)
{
	field_names(record, &series->names, &series->strata);
	field_days(record, &series->starts, &series->count);
	field_numbers(record, &series->days, &series->count);
	field_matrix(record, &series->deaths, &series->strata, &series->count);
	field_matrix(record, &series->population, &series->strata, &series->count);
	field_text(record, &series->status);
	check_death_series(series);
}

/* Sets the periods that any stratum has, and returns each cell's; -1 for one with no stratum or start. */
static int *
set_periods(DeathSeries *series, const Accumulator *cells, const int *strata)
{
	Accumulator periods;
	int *period_of = NEW(int, cells->count);

	accumulator_init(&periods, (CellShape){2, 0, 0});
	for (int cell = 0; cell < cells->count; cell++)
	{
		const uint64_t *key = cell_key(cells, cell);

		period_of[cell] = strata[cell] < 0 || isnan(key_number(key[KEY_PERIOD]))
		                      ? -1
		                      : accumulator_cell(&periods, (uint64_t[]){key[KEY_PERIOD], key[KEY_DAYS]}, 2);
	}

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
		period_of[cell] = period_of[cell] < 0 ? -1 : places[period_of[cell]];
	return period_of;
}

SQL_FUNCTION(death_series_final)
{
	const State *state = final_state(fcinfo);

	if (!state)
		PG_RETURN_NULL();

	Labels strata = gathered_labels(state);
	DeathSeries series = {.names = strata.names};
	const int *period_of = set_periods(&series, &state->cells, strata.ranks);
	Record record = result_record(fcinfo);

	series.strata = series.count > 0 ? strata.count : 0;
	check_limit((double) series.strata * series.count, MAX_ROWS, "strata times periods");
	series.deaths = filled((size_t) series.strata * series.count, NAN);
	series.population = filled((size_t) series.strata * series.count, NAN);
	for (int cell = 0; cell < state->cells.count; cell++)
	{
		const Sum *sums = cell_sums(&state->cells, cell);
		size_t at = (size_t) strata.ranks[cell] * series.count + period_of[cell];

		if (period_of[cell] < 0)
		{
			series.status = "rows with no stratum or no start are left out";
			continue;
		}
		series.deaths[at] = sum_value(sums[SUM_DEATHS]);
		series.population[at] = sum_value(sums[SUM_EXPOSURE]);
	}
	series_fields(&record, &series);
	return record_datum(&record);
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
