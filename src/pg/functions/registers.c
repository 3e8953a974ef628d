/* Spells to surfaces, and surfaces to cells and schedules. */
#include "pg/glue/state.h"

#include "utils/date.h"
#include "utils/fmgrprotos.h"

#include "core/schedules/doubts.h"
#include "core/registers/lexis.h"
#include "core/surfaces/regroup.h"
#include "pg/glue/rows.h"
#include "pg/glue/spells.h"
#include "pg/glue/cells_type.h"

static const char *
date_text(FunctionCallInfo fcinfo, int index)
{
	return PG_ARGISNULL(index) ? "NULL"
	                           : DatumGetCString(DirectFunctionCall1(date_out, PG_GETARG_DATUM(index)));
}

static _Noreturn void
refuse_dates(FunctionCallInfo fcinfo, Fault fault, const char *problem, const char *hint)
{
	core_fail(fault, hint, "%s: birth %s, entry %s, exit %s, died %s", problem, date_text(fcinfo, 1),
	          date_text(fcinfo, 2), date_text(fcinfo, 3), flag_text(fcinfo, 4));
}

SQL_FUNCTION(lexis_dates_add)
{
	State *state = current_state(fcinfo, LEXIS_DATE_SHAPE);
	DateADT birth = PG_GETARG_DATEADT(1), entry = PG_GETARG_DATEADT(2), exit = PG_GETARG_DATEADT(3);

	if (unlikely(PG_ARGISNULL(1) || PG_ARGISNULL(2) || PG_ARGISNULL(3) || PG_ARGISNULL(4)))
		refuse_dates(fcinfo, FAULT_NULL, "a spell has a NULL", spell_hint);
	if (unlikely(entry < birth))
		refuse_dates(fcinfo, FAULT_VALUE, "a spell starts before birth",
		             "Start it at greatest(birth, start_of_follow_up).");
	if (unlikely(exit < entry))
		refuse_dates(
		    fcinfo, FAULT_VALUE, "a spell ends before it starts",
		    "Leave out those who left before follow-up began, and check the order of the arguments.");
	if (unlikely(birth < FIRST_DAY || exit > LAST_DAY ||
	             !lexis_add_dates(&state->cells, birth, entry, exit, PG_GETARG_BOOL(4))))
		refuse_dates(fcinfo, FAULT_VALUE,
		             core_format("a spell runs past age %d or outside the years 1 to %d", MAX_AGE, MAX_YEAR),
		             spell_hint);
	PG_RETURN_POINTER(state);
}

SQL_FUNCTION(lexis_ages_add)
{
	State *state = current_state(fcinfo, LEXIS_AGE_SHAPE);

	if (unlikely(PG_ARGISNULL(1) || PG_ARGISNULL(2) || PG_ARGISNULL(3) || PG_ARGISNULL(4)))
		core_fail(
		    FAULT_NULL, spell_hint, "a spell has a NULL: birth_year %s, entry_age %s, exit_age %s, died %s",
		    number_text(fcinfo, 1), number_text(fcinfo, 2), number_text(fcinfo, 3), flag_text(fcinfo, 4));
	lexis_add_ages(&state->cells, PG_GETARG_FLOAT8(1), PG_GETARG_FLOAT8(2), PG_GETARG_FLOAT8(3),
	               PG_GETARG_BOOL(4));
	PG_RETURN_POINTER(state);
}

SQL_FUNCTION(lexis_any_add)
{
	bool has_ages = is_number_arg(fcinfo, 1);

	for (int index = 1; index <= 3; index++)
		(has_ages ? convert_to_number : convert_to_date)(fcinfo, index);
	convert_to_died(fcinfo, 4);
	return has_ages ? sql_lexis_ages_add(fcinfo) : sql_lexis_dates_add(fcinfo);
}

SQL_FUNCTION(lexis_final)
{
	const State *state = final_state(fcinfo);

	if (!state)
		PG_RETURN_NULL();
	return cells_result(fcinfo, lexis_cells(&state->cells));
}

SQL_FUNCTION(cells)
{
	Rows rows = begin_rows(fcinfo);
	Cells surface = cells_arg(fcinfo, 0);
	Grid grid = {optional_number_arg(fcinfo, 1, "age_width", 1, MAX_AGE + 1),
	             optional_number_arg(fcinfo, 2, "period_width", 1e-3, 1e9), age_arg(fcinfo, 3, "open_age"),
	             period_arg(fcinfo, 4, "first_period")};
	Cells cells = regroup_surface(&surface, grid);

	/* These rows have no column for a status. */
	if (doubts_in(surface.status))
		ereport(WARNING, errmsg("%s", surface.status));
	for (int i = 0; i < cells.count; i++)
	{
		PUT_NUMBERS(&rows.row, cells.periods[i], cells.ages[i], cells.deaths[i], cells.exposure[i]);
		end_row(&rows, NULL);
	}
	return end_rows(&rows, NULL);
}

SQL_FUNCTION(cut_surface)
{
	Cells surface = cells_arg(fcinfo, 0);
	AgeRange ages = {age_arg(fcinfo, 1, "from_age"), age_arg(fcinfo, 2, "to_age"),
	                 age_arg(fcinfo, 5, "open_age")};

	return cells_result(fcinfo, cut_surface(&surface, ages, period_arg(fcinfo, 3, "from_period"),
	                                        period_arg(fcinfo, 4, "to_period")));
}

SQL_FUNCTION(period_schedule)
{
	Cells surface = cells_arg(fcinfo, 0);

	return cells_result(
	    fcinfo, period_schedule(&surface, period_arg(fcinfo, 1, "period"), age_arg(fcinfo, 2, "open_age")));
}

SQL_FUNCTION(cohort_schedule)
{
	Cells surface = cells_arg(fcinfo, 0);

	require_arg(fcinfo, 1, "cohort");
	return cells_result(
	    fcinfo, cohort_schedule(&surface, period_arg(fcinfo, 1, "cohort"), age_arg(fcinfo, 2, "open_age")));
}
