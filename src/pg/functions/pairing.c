/* Tables of counts, and their pairing into a surface. */
#include "pg/glue/arguments.h"

#include "core/base/arrays.h"
#include "core/pairing/pair_counts.h"
#include "core/schedules/doubts.h"
#include "pg/glue/cells_type.h"
#include "pg/glue/gather.h"

static void
counts_fields(Record *record, Cells *counts)
{
	field_numbers(record, &counts->periods, &counts->count);
	field_numbers(record, &counts->ages, &counts->count);
	field_optional_numbers(record, &counts->ends, counts->count);
	field_numbers(record, &counts->deaths, &counts->count);
	counts->ends = counts->ends ? counts->ends : filled(counts->count, NAN);
	counts->exposure = NEW(double, counts->count);
	if (record->reading)
		take_doubt_cells(counts);
}

static Cells
counts_arg(FunctionCallInfo fcinfo, const char *name)
{
	Cells counts = {.count = ANY_SIZE};
	Record record;

	if (!record_arg(fcinfo, name, &record))
		return new_cells(0);
	counts_fields(&record, &counts);
	check_cells(&counts);
	return counts;
}

SQL_FUNCTION(counts_add)
{
	ARGUMENTS(PERIOD, AGE, AMOUNT);
	State *state = cell_state(fcinfo, SURFACE_WORDS);
	uint64_t key[KEY_WORDS] = {[KEY_PERIOD] = number_key(period_at(fcinfo, PERIOD, "period"))};
	double amount = amount_at(fcinfo, AMOUNT, "amount");

	age_key(fcinfo, AGE, this_call(fcinfo), key);
	/* As both, so that the checks of the rows see it whichever it is. */
	add_to_cell(state, key, SURFACE_WORDS, amount, amount);
	PG_RETURN_POINTER(state);
}

SQL_FUNCTION(counts_final)
{
	const State *state = final_state(fcinfo);

	if (!state)
		PG_RETURN_NULL();

	Cells gathered = gathered_cells(state, true), counts = with_doubt_cells(&gathered);
	Record record = result_record(fcinfo);

	check_cells(&gathered);

	counts_fields(&record, &counts);
	return record_datum(&record);
}

SQL_FUNCTION(pair_counts)
{
	static const char *const dates[] = {
	    [COUNTED_MEAN] = "mean", [COUNTED_YEAR_START] = "year_start", [COUNTED_YEAR_END] = "year_end"};
	static const char *const ages_at[] = {"death", "year_end"};
	static const char *const unknown_ages[] = {"keep", "spread"};
	Cells deaths = counts_arg(fcinfo, "deaths"), population = counts_arg(fcinfo, "population");
	PairingOptions options = {CHOOSE("date of counting", text_arg(fcinfo, "counted"), dates),
	                          CHOICE_ARG(fcinfo, "age_at", ages_at) == 1,
	                          CHOICE_ARG(fcinfo, "unknown_ages", unknown_ages) == 1};
	NameList left_out = {0};
	Cells surface = pair_counts(&deaths, &population, options, &left_out);

	if (left_out.count > 0)
		ereport(NOTICE,
		        errmsg("years beyond those of the population are left out: %s", name_list_text(&left_out)));
	return cells_result(fcinfo, surface);
}
