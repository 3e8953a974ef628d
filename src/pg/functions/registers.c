/* Spells to surfaces. */
#include "pg/glue/gather.h"

#include "core/registers/lexis_surface.h"
#include "pg/glue/cells_type.h"
#include "pg/glue/dated_list.h"
#include "pg/glue/spells.h"

/* The cause and the weight come after these, in that order, where the aggregate has them. */
ARGUMENTS(BIRTH_OR_BIRTH_YEAR, ENTRY_OR_ENTRY_AGE, EXIT_OR_EXIT_AGE, DIED, CAUSE_OR_WEIGHT, WEIGHT);

#define BIRTH BIRTH_OR_BIRTH_YEAR
#define ENTRY ENTRY_OR_ENTRY_AGE
#define EXIT EXIT_OR_EXIT_AGE

enum
{
	TALLY_SPELLS,
	TALLY_SPELLS_WITH_DATES,
	TALLY_WEIGHTED_TIME,
	TALLY_SQUARED_TIME /* with the weights squared */
};

static const char *
spell_text(FunctionCallInfo fcinfo, bool has_dates)
{
	const char *parts[DIED];

	for (int index = BIRTH; index <= EXIT; index++)
		parts[index] = !has_dates            ? number_text(fcinfo, index)
		               : PG_ARGISNULL(index) ? "NULL"
		                                     : date_text(PG_GETARG_DATEADT(index));
	return core_format(has_dates ? "birth %s, entry %s, exit %s, died %s"
	                             : "birth_year %s, entry_age %s, exit_age %s, died %s",
	                   parts[BIRTH], parts[ENTRY], parts[EXIT], flag_text(fcinfo, DIED));
}

static _Noreturn void
refuse_dates(FunctionCallInfo fcinfo, const char *problem, const char *hint)
{
	core_fail(FAULT_VALUE, hint, "%s: %s", problem, spell_text(fcinfo, true));
}

static _Noreturn void
refuse_long_spell(FunctionCallInfo fcinfo)
{
	refuse_dates(fcinfo,
	             core_format("a spell runs past age %d or outside the years 1 to %d", MAX_AGE, MAX_YEAR),
	             spell_hint);
}

static inline void
check_spell_args(FunctionCallInfo fcinfo, bool has_dates)
{
	DateADT birth = PG_GETARG_DATEADT(BIRTH), entry = PG_GETARG_DATEADT(ENTRY),
	        exit = PG_GETARG_DATEADT(EXIT);

	if (unlikely(PG_ARGISNULL(BIRTH) || PG_ARGISNULL(ENTRY) || PG_ARGISNULL(EXIT) || PG_ARGISNULL(DIED)))
		core_fail(FAULT_NULL, spell_hint, "a spell has a NULL: %s", spell_text(fcinfo, has_dates));
	if (!has_dates)
		return;
	if (unlikely(entry < birth))
		refuse_dates(fcinfo, "a spell starts before birth",
		             "Start it at greatest(birth, start_of_follow_up).");
	if (unlikely(exit < entry))
		refuse_dates(
		    fcinfo, "a spell ends before it starts",
		    "Leave out those who left before follow-up began, and check the order of the arguments.");
	if (unlikely(birth < FIRST_DAY || exit > LAST_DAY))
		refuse_long_spell(fcinfo);
}

static inline double
spell_weight(FunctionCallInfo fcinfo, LexisForm form)
{
	int index = PG_NARGS() - 1;

	if (unlikely(PG_ARGISNULL(index)))
		core_fail(FAULT_NULL, "Leave such rows out, or give them the weight 0.",
		          "a spell has a NULL weight: %s", spell_text(fcinfo, form.has_dates));
	return amount_at(fcinfo, index, "weight");
}

/* Only the cause of a death is read, so that all of a person's spells may carry it. */
static void
set_cause(FunctionCallInfo fcinfo, State *state, SpellEnd *end)
{
	const LabelType *type = fcinfo->flinfo->fn_extra;

	if (unlikely(!type))
	{
		LabelType found =
		    label_type(get_fn_expr_argtype(fcinfo->flinfo, CAUSE_OR_WEIGHT), PG_GET_COLLATION());

		type = fcinfo->flinfo->fn_extra =
		    memcpy(MemoryContextAlloc(fcinfo->flinfo->fn_mcxt, sizeof found), &found, sizeof found);
	}
	state->type = type->type;
	state->collation = type->collation;
	state->label_words = (uint64) !type->by_value << LEXIS_CAUSE;
	end->has_cause = end->died && !PG_ARGISNULL(CAUSE_OR_WEIGHT);
	if (end->has_cause)
		end->cause = label_word(state, type, PG_GETARG_DATUM(CAUSE_OR_WEIGHT));
}

static inline Datum
add_spell(FunctionCallInfo fcinfo, LexisForm form)
{
	State *state = current_state(fcinfo, lexis_shape(form));

	check_spell_args(fcinfo, form.has_dates);

	SpellEnd end = {.died = PG_GETARG_BOOL(DIED),
	                .weight = form.has_weights ? spell_weight(fcinfo, form) : 1};
	double time = form.has_dates ? PG_GETARG_DATEADT(EXIT) - PG_GETARG_DATEADT(ENTRY)
	                             : PG_GETARG_FLOAT8(EXIT) - PG_GETARG_FLOAT8(ENTRY);

	if (form.has_causes)
		set_cause(fcinfo, state, &end);
	state->tallies[TALLY_SPELLS_WITH_DATES].high += form.has_dates;
	if (end.weight == 0)
		PG_RETURN_POINTER(state);
	if (!form.has_dates)
		lexis_add_ages(&state->cells, form, PG_GETARG_FLOAT8(BIRTH), PG_GETARG_FLOAT8(ENTRY),
		               PG_GETARG_FLOAT8(EXIT), &end);
	else if (!lexis_add_dates(&state->cells, form, PG_GETARG_DATEADT(BIRTH), PG_GETARG_DATEADT(ENTRY),
	                          PG_GETARG_DATEADT(EXIT), &end))
		refuse_long_spell(fcinfo);
	state->tallies[TALLY_SPELLS].high++;
	if (form.has_weights)
	{
		sum_add(&state->tallies[TALLY_WEIGHTED_TIME], end.weight * time);
		sum_add(&state->tallies[TALLY_SQUARED_TIME], end.weight * end.weight * time);
	}
	PG_RETURN_POINTER(state);
}

/* The commonest form, which takes the shortest way. */
SQL_FUNCTION(lexis_dates_add)
{
	State *state = current_state(fcinfo, lexis_shape((LexisForm){.has_dates = true}));

	check_spell_args(fcinfo, true);
	if (unlikely(!lexis_add_plain_dates(&state->cells, PG_GETARG_DATEADT(BIRTH), PG_GETARG_DATEADT(ENTRY),
	                                    PG_GETARG_DATEADT(EXIT), PG_GETARG_BOOL(DIED))))
		refuse_long_spell(fcinfo);
	state->tallies[TALLY_SPELLS].high++;
	state->tallies[TALLY_SPELLS_WITH_DATES].high++;
	PG_RETURN_POINTER(state);
}

static Datum
add_loose_spell(FunctionCallInfo fcinfo, LexisForm form)
{
	SpellCall typed;

	form.has_dates = !is_number_arg(fcinfo, BIRTH);
	copy_spell_call(&typed, fcinfo);
	for (int index = BIRTH; index <= EXIT; index++)
		(form.has_dates ? convert_to_date : convert_to_number)(&typed, index);
	convert_to_died(&typed, DIED);
	return add_spell(&typed.call, form);
}

SQL_FUNCTION(weighted_lexis_dates_add)
{
	return add_spell(fcinfo, (LexisForm){.has_dates = true, .has_weights = true});
}

SQL_FUNCTION(lexis_ages_add)
{
	return add_spell(fcinfo, (LexisForm){0});
}

SQL_FUNCTION(lexis_any_add)
{
	return add_loose_spell(fcinfo, (LexisForm){.has_weights = PG_NARGS() > CAUSE_OR_WEIGHT});
}

SQL_FUNCTION(cause_lexis_dates_add)
{
	return add_spell(fcinfo, (LexisForm){.has_dates = true, .has_causes = true});
}

SQL_FUNCTION(cause_lexis_any_add)
{
	return add_loose_spell(fcinfo, (LexisForm){.has_weights = PG_NARGS() > WEIGHT, .has_causes = true});
}

static GatheredSpells
gathered_spells(const State *state)
{
	LexisForm form = {sum_value(state->tallies[TALLY_SPELLS_WITH_DATES]) > 0,
	                  state->cells.shape.sums == LEXIS_WEIGHTED_FIGURES,
	                  state->cells.shape.key_words == LEXIS_CAUSE_WORDS};
	double time = sum_value(state->tallies[TALLY_WEIGHTED_TIME]);

	return (GatheredSpells){&state->cells, form, sum_value(state->tallies[TALLY_SPELLS]),
	                        time > 0 ? sum_value(state->tallies[TALLY_SQUARED_TIME]) / time : 0};
}

SQL_FUNCTION(lexis_final)
{
	const State *state = final_state(fcinfo);

	if (!state)
		PG_RETURN_NULL();
	return cells_result(fcinfo, lexis_surface(gathered_spells(state)));
}

SQL_FUNCTION(cause_lexis_final)
{
	const State *state = final_state(fcinfo);

	if (!state)
		PG_RETURN_NULL();

	Labels causes = gathered_labels(state, LEXIS_CAUSE, LEXIS_CAUSE_IS_NULL);

	return cells_result(fcinfo,
	                    cause_surfaces(gathered_spells(state), causes.names, causes.count, causes.ranks));
}
