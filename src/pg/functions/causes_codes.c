/* ICD-10 codes and their causes. These are called for every row of a register, so each looks its arguments up
 * once. */
#include "pg/glue/arguments.h"

#include "utils/builtins.h"

#include "core/causes/cause_table.h"
#include "core/causes/classification.h"
#include "pg/glue/rows.h"
#include "pg/glue/signature.h"

typedef struct CodeCall
{
	int code, option; /* the arguments' positions */
	bool has_constant_option;
	const CauseIndex *index;
	Datum *names;
	Datum *names_by_list[CAUSE_LISTS];
} CodeCall;

static CodeCall *
code_call(FunctionCallInfo fcinfo, const char *option)
{
	void **kept = kept_for_call(fcinfo);

	if (likely(*kept))
		return *kept;

	CodeCall call = {arg_index(fcinfo, "code"), arg_index(fcinfo, option)};

	call.has_constant_option = is_literal_arg(fcinfo, call.option);
	*kept = memcpy(MemoryContextAlloc(fcinfo->flinfo->fn_mcxt, sizeof call), &call, sizeof call);
	return *kept;
}

static inline Code
code_at(FunctionCallInfo fcinfo, int index)
{
	Code code = {-1};

	if (PG_ARGISNULL(index))
		return code;

	const text *given = (const text *) PG_GETARG_POINTER(index);

	bool is_plain = !VARATT_IS_EXTERNAL(given) && !VARATT_IS_COMPRESSED(given);

	if (likely(is_plain && read_tidy_code(VARDATA_ANY(given), VARSIZE_ANY_EXHDR(given), &code)))
		return code;

	const char *utf8 = as_utf8(text_arg(fcinfo, "code"));

	return read_any_code(utf8, strlen(utf8));
}

SQL_FUNCTION(icd10)
{
	Code code = code_at(fcinfo, arg_index(fcinfo, "code"));

	if (code.category < 0)
		PG_RETURN_NULL();
	PG_RETURN_TEXT_P(cstring_to_text(code_text(code)));
}

static void
choose_list(FunctionCallInfo fcinfo, CodeCall *call)
{
	int list = CHOICE_ARG(fcinfo, "list", cause_lists);

	call->index = cause_index(list);
	if (!call->names_by_list[list])
	{
		MemoryContext caller = MemoryContextSwitchTo(fcinfo->flinfo->fn_mcxt);
		Datum *names = palloc(call->index->count * sizeof(Datum));

		for (int cause = 0; cause < call->index->count; cause++)
			names[cause] = CStringGetTextDatum(cause_lists[list].causes[cause].name);
		MemoryContextSwitchTo(caller);
		call->names_by_list[list] = names;
	}
	call->names = call->names_by_list[list];
}

SQL_FUNCTION(cause_of)
{
	CodeCall *call = code_call(fcinfo, "list");

	if (unlikely(!call->names || !call->has_constant_option))
		choose_list(fcinfo, call);

	Code code = code_at(fcinfo, call->code);

	if (code.category < 0)
		PG_RETURN_NULL();

	/* A copy, as a caller may free or keep what it is given. */
	const text *name = (const text *) DatumGetPointer(call->names[cause_of(call->index, code)]);

	PG_RETURN_POINTER(memcpy(palloc(VARSIZE(name)), name, VARSIZE(name)));
}

SQL_FUNCTION(cause_lists)
{
	Rows rows = begin_rows(fcinfo);

	for (int list = 0; list < CAUSE_LISTS; list++)
	{
		int count;
		const CodeRange *ranges = code_ranges(list, &count);

		for (const CodeRange *range = ranges; range < ranges + count; range++)
		{
			put_text(&rows.row, cause_lists[list].name);
			put_text(&rows.row, cause_lists[list].causes[range->cause].name);
			put_text(&rows.row, code_text(range->first));
			put_text(&rows.row, code_text(range->last));
			put_text(&rows.row, cause_lists[list].source);
			put_text(&rows.row, cause_lists[list].edition);
			end_row(&rows, NULL);
		}
	}
	return end_rows(&rows, NULL);
}

SQL_FUNCTION(avoidable_share)
{
	static const char *const kinds[] = {[AVOID_EITHER] = "avoidable",
	                                    [AVOID_BY_PREVENTION] = "preventable",
	                                    [AVOID_BY_TREATMENT] = "treatable"};
	static const char *const short_codes[] = {"error", "unspecified"};
	Avoidance kind = CHOICE_ARG(fcinfo, "kind", kinds);
	bool takes_short_codes = CHOICE_ARG(fcinfo, "short_codes", short_codes) == 1;
	Code code = code_at(fcinfo, arg_index(fcinfo, "code"));
	double age = age_arg(fcinfo, "age");

	if (age >= AVOIDABLE_BELOW_AGE)
		PG_RETURN_FLOAT8(0);
	if (code.category < 0)
		PG_RETURN_NULL();

	int cause = avoidable_cause(code, takes_short_codes);
	double share = avoidable_share(cause, cause == TREATABLE_IN_WOMEN ? sex_arg(fcinfo) : SEX_BOTH, kind);

	fcinfo->isnull = isnan(share) || isnan(age);
	PG_RETURN_FLOAT8(share);
}
