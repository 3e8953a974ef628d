/* Spells to surfaces. */
#include "pg/glue/cells_type.h"

#include "utils/date.h"
#include "utils/fmgrprotos.h"

#include "core/registers/lexis.h"
#include "pg/glue/spells.h"
#include "pg/glue/state.h"

SQL_FUNCTION(lexis_ages_add)
{
	ARGUMENTS(BIRTH_YEAR, ENTRY_AGE, EXIT_AGE, DIED);
	State *state = current_state(fcinfo, LEXIS_AGE_SHAPE);

	if (unlikely(PG_ARGISNULL(BIRTH_YEAR) || PG_ARGISNULL(ENTRY_AGE) || PG_ARGISNULL(EXIT_AGE) ||
	             PG_ARGISNULL(DIED)))
		core_fail(FAULT_NULL, spell_hint,
		          "a spell has a NULL: birth_year %s, entry_age %s, exit_age %s, died %s",
		          number_text(fcinfo, BIRTH_YEAR), number_text(fcinfo, ENTRY_AGE),
		          number_text(fcinfo, EXIT_AGE), flag_text(fcinfo, DIED));
	lexis_add_ages(&state->cells, PG_GETARG_FLOAT8(BIRTH_YEAR), PG_GETARG_FLOAT8(ENTRY_AGE),
	               PG_GETARG_FLOAT8(EXIT_AGE), PG_GETARG_BOOL(DIED));
	PG_RETURN_POINTER(state);
}

ARGUMENTS(BIRTH, ENTRY, EXIT, DIED);

static const char *
date_text(FunctionCallInfo fcinfo, int index)
{
	return PG_ARGISNULL(index) ? "NULL"
	                           : DatumGetCString(DirectFunctionCall1(date_out, PG_GETARG_DATUM(index)));
}

static _Noreturn void
refuse_dates(FunctionCallInfo fcinfo, Fault fault, const char *problem, const char *hint)
{
	core_fail(fault, hint, "%s: birth %s, entry %s, exit %s, died %s", problem, date_text(fcinfo, BIRTH),
	          date_text(fcinfo, ENTRY), date_text(fcinfo, EXIT), flag_text(fcinfo, DIED));
}

SQL_FUNCTION(lexis_dates_add)
{
	State *state = current_state(fcinfo, LEXIS_DATE_SHAPE);
	DateADT birth = PG_GETARG_DATEADT(BIRTH), entry = PG_GETARG_DATEADT(ENTRY),
	        exit = PG_GETARG_DATEADT(EXIT);

	if (unlikely(PG_ARGISNULL(BIRTH) || PG_ARGISNULL(ENTRY) || PG_ARGISNULL(EXIT) || PG_ARGISNULL(DIED)))
		refuse_dates(fcinfo, FAULT_NULL, "a spell has a NULL", spell_hint);
	if (unlikely(entry < birth))
		refuse_dates(fcinfo, FAULT_VALUE, "a spell starts before birth",
		             "Start it at greatest(birth, start_of_follow_up).");
	if (unlikely(exit < entry))
		refuse_dates(
		    fcinfo, FAULT_VALUE, "a spell ends before it starts",
		    "Leave out those who left before follow-up began, and check the order of the arguments.");
	if (unlikely(birth < FIRST_DAY || exit > LAST_DAY ||
	             !lexis_add_dates(&state->cells, birth, entry, exit, PG_GETARG_BOOL(DIED))))
		refuse_dates(fcinfo, FAULT_VALUE,
		             core_format("a spell runs past age %d or outside the years 1 to %d", MAX_AGE, MAX_YEAR),
		             spell_hint);
	PG_RETURN_POINTER(state);
}

SQL_FUNCTION(lexis_any_add)
{
	bool has_ages = is_number_arg(fcinfo, BIRTH);
	SpellCall typed;

	copy_spell_call(&typed, fcinfo);
	for (int index = BIRTH; index <= EXIT; index++)
		(has_ages ? convert_to_number : convert_to_date)(&typed, index);
	convert_to_died(&typed, DIED);
	return has_ages ? sql_lexis_ages_add(&typed.call) : sql_lexis_dates_add(&typed.call);
}

SQL_FUNCTION(lexis_final)
{
	const State *state = final_state(fcinfo);

	if (!state)
		PG_RETURN_NULL();
	return cells_result(fcinfo, lexis_cells(&state->cells));
}
