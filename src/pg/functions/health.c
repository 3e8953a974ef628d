/* The type prevalence_schedule, and healthy life expectancy. */
#include "pg/glue/arguments.h"

#include "core/base/statuses.h"
#include "core/health/sullivan.h"
#include "pg/glue/cells_type.h"
#include "pg/glue/estimate_type.h"
#include "pg/glue/gather.h"
#include "pg/glue/rows.h"

/* After those of stored values. */
#define TALLY_SURVEY_ROWS CELL_TALLIES

SQL_FUNCTION(prevalence_add)
{
	ARGUMENTS(AGE, SHARE_ILL, RESPONDENTS);
	State *state = cell_state(fcinfo, SCHEDULE_WORDS);
	bool is_survey = PG_NARGS() > RESPONDENTS;
	double share = PG_ARGISNULL(SHARE_ILL) ? NAN : PG_GETARG_FLOAT8(SHARE_ILL),
	       respondents = is_survey ? amount_at(fcinfo, RESPONDENTS, "respondents") : 1;
	uint64_t key[KEY_WORDS];

	if (!PG_ARGISNULL(SHARE_ILL))
		check_share(share);
	age_key(fcinfo, AGE, this_call(fcinfo), key);
	add_to_cell(state, key, SCHEDULE_WORDS, respondents == 0 ? 0 : share * respondents, respondents);
	sum_add(&state->tallies[TALLY_SURVEY_ROWS], is_survey);
	PG_RETURN_POINTER(state);
}

static void
prevalence_fields(Record *record, Prevalence *prevalence)
{
	field_numbers(record, &prevalence->ages, &prevalence->count);
	field_numbers(record, &prevalence->ends, &prevalence->count);
	field_numbers(record, &prevalence->shares, &prevalence->count);
	field_numbers(record, &prevalence->respondents, &prevalence->count);
	field_status(record, &prevalence->status);
}

SQL_FUNCTION(prevalence_final)
{
	const State *state = final_state(fcinfo);

	if (!state)
		PG_RETURN_NULL();

	Cells cells = gathered_cells(state, false);
	Prevalence prevalence = prevalence_from_cells(&cells, sum_value(state->tallies[TALLY_SURVEY_ROWS]) > 0);
	Record record = result_record(fcinfo);

	prevalence_fields(&record, &prevalence);
	return record_datum(&record);
}

static Prevalence
prevalence_arg(FunctionCallInfo fcinfo, const char *name)
{
	Prevalence prevalence = {ANY_SIZE};
	Record record;

	if (!record_arg(fcinfo, name, &record))
		return (Prevalence){0};
	prevalence_fields(&record, &prevalence);
	require_finite(&record, prevalence.ages, prevalence.count);
	check_prevalence(&prevalence);
	return prevalence;
}

static HealthOptions
health_option_args(FunctionCallInfo fcinfo)
{
	return (HealthOptions){at_age_args(fcinfo), life_option_args(fcinfo),
	                       optional_number_arg(fcinfo, "young_ratio", 0, 1), level_arg(fcinfo)};
}

SQL_FUNCTION(healthy_life_expectancy)
{
	Schedule schedule = cells_arg(fcinfo, "schedule");
	Prevalence prevalence = prevalence_arg(fcinfo, "prevalence");

	return estimate_result(fcinfo,
	                       healthy_life_expectancy(&schedule, &prevalence, health_option_args(fcinfo)));
}

SQL_FUNCTION(decompose_health)
{
	Rows rows = begin_rows(fcinfo);
	Schedule schedules[] = {cells_arg(fcinfo, "before"), cells_arg(fcinfo, "after")};
	Prevalence prevalences[] = {prevalence_arg(fcinfo, "before_prevalence"),
	                            prevalence_arg(fcinfo, "after_prevalence")};
	Measures parts = decompose_health(schedules, prevalences, health_option_args(fcinfo));

	for (Measure *part = parts.items; part < parts.items + parts.count; part++)
	{
		add_status(&part->estimate.status, parts.status);
		put_text(&rows.row, part->name);
		end_estimate_row(&rows, part->estimate);
	}
	return end_rows(&rows, NULL);
}
