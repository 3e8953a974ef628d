#include "pg/glue/covariates.h"

#include "access/htup_details.h"
#include "catalog/pg_type.h"
#include "common/hashfn.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/memutils.h"
#include "utils/typcache.h"

/* Terms resolved against a row type. */
typedef struct RowTerms
{
	MemoryContext context;
	Oid type;
	int32 typmod;
	const text *texts[PARTS];
	bool constant_terms;
	TupleDesc description;
	Terms terms;
	LabelType types[MAX_VARIABLES];
	uint64 label_words, key_types;
	Datum *values;
	bool *nulls;
} RowTerms;

static RowTerms *
resolve_terms(Oid type, int32 typmod, const text *const *texts, int parts)
{
	RowTerms *row = NEW(RowTerms, 1);
	TupleDesc description =
	    OidIsValid(type) ? lookup_rowtype_tupdesc_copy(type, typmod) : CreateTemplateTupleDesc(0);
	int count = description->natts;
	Columns columns = {count, NEW(const char *, count), NEW(bool, count)};

	*row = (RowTerms){.context = CurrentMemoryContext,
	                  .type = type,
	                  .typmod = typmod,
	                  .description = description,
	                  .values = NEW(Datum, count),
	                  .nulls = NEW(bool, count)};
	for (int i = 0; i < count; i++)
	{
		const FormData_pg_attribute *column = TupleDescAttr(description, i);

		columns.names[i] = column->attisdropped ? "" : NameStr(column->attname);
		columns.is_number[i] = !column->attisdropped && is_number_type(getBaseType(column->atttypid));
	}
	for (int part = 0; part < parts; part++)
	{
		const char *terms = texts[part] ? text_to_cstring(texts[part]) : "";

		row->texts[part] = cstring_to_text(terms);
		parse_terms(&row->terms, terms, &columns);
	}
	for (int v = 0; v < row->terms.variable_count; v++)
	{
		const Variable *variable = &row->terms.variables[v];
		const FormData_pg_attribute *column = TupleDescAttr(description, variable->column);

		row->types[v] = label_type(column->atttypid, column->attcollation);
		row->label_words |= (uint64) (variable->is_factor && !row->types[v].by_value) << v;
		row->key_types = hash_combine64(row->key_types, variable->is_factor ? row->types[v].type : FLOAT8OID);
	}
	return row;
}

/* An argument that is absent or NULL has no terms. */
static const text *
terms_arg(FunctionCallInfo fcinfo, int index)
{
	if (index >= PG_NARGS() || PG_ARGISNULL(index))
		return NULL;
	check_limit((double) unpacked_size(PG_GETARG_DATUM(index)), MAX_TERMS_BYTES, "bytes in the terms");
	return PG_GETARG_TEXT_PP(index);
}

static bool
has_same_terms(FunctionCallInfo fcinfo, const CovariateArgs *args, const RowTerms *row)
{
	for (int part = 0; part < args->parts; part++)
	{
		const text *given = terms_arg(fcinfo, args->row + 1 + part);
		size_t length = given ? VARSIZE_ANY_EXHDR(given) : 0;

		if (length != VARSIZE_ANY_EXHDR(row->texts[part]) ||
		    (length > 0 && memcmp(VARDATA_ANY(given), VARDATA_ANY(row->texts[part]), length) != 0))
			return false;
	}
	return true;
}

static RowTerms *
row_terms(FunctionCallInfo fcinfo, const CovariateArgs *args, HeapTupleHeader header)
{
	RowTerms *row = fcinfo->flinfo->fn_extra;
	Oid type = header ? HeapTupleHeaderGetTypeId(header) : InvalidOid;
	int32 typmod = header ? HeapTupleHeaderGetTypMod(header) : 0;

	if (likely(row && row->type == type && row->typmod == typmod &&
	           (row->constant_terms || has_same_terms(fcinfo, args, row))))
		return row;
	fcinfo->flinfo->fn_extra = NULL;
	if (row)
		MemoryContextDelete(row->context);

	MemoryContext caller = MemoryContextSwitchTo(
	    AllocSetContextCreate(fcinfo->flinfo->fn_mcxt, "mortineq terms", ALLOCSET_SMALL_SIZES));

	row = resolve_terms(type, typmod,
	                    (const text *[]){terms_arg(fcinfo, args->row + 1),
	                                     args->parts > 1 ? terms_arg(fcinfo, args->row + 2) : NULL},
	                    args->parts);
	row->constant_terms = true;
	for (int index = args->row + 1; index <= args->row + args->parts && index < PG_NARGS(); index++)
		row->constant_terms &= is_constant_arg(fcinfo, index);
	MemoryContextSwitchTo(caller);
	fcinfo->flinfo->fn_extra = row;
	return row;
}

static HeapTupleHeader
row_arg(FunctionCallInfo fcinfo, int index)
{
	if (index >= PG_NARGS())
		return NULL;
	if (unlikely(!fcinfo->flinfo->fn_extra) && !type_is_rowtype(get_fn_expr_argtype(fcinfo->flinfo, index)))
		core_fail(FAULT_VALUE,
		          "Pass the table's alias, as in poisson_fit(deaths, exposure, c, 'sex') FROM cells AS c.",
		          "expected a whole row, not a value of type %s",
		          format_type_be(get_fn_expr_argtype(fcinfo->flinfo, index)));
	if (unlikely(PG_ARGISNULL(index)))
		require_at(fcinfo, index, "the row");
	return PG_GETARG_HEAPTUPLEHEADER(index);
}

static State *
state_for(FunctionCallInfo fcinfo, const CovariateArgs *args, const RowTerms *row)
{
	CellShape shape = args->shape;

	shape.key_words += row->terms.variable_count;

	State *state = current_state(fcinfo, shape);

	if (unlikely(PG_ARGISNULL(0)))
	{
		state->type = row->type;
		state->typmod = row->typmod;
		state->label_words = row->label_words;
		state->key_types = row->key_types;
	}
	/* The branches of a UNION may differ in what the terms do not see, such as the length of a varchar. */
	if (unlikely(state->key_types != row->key_types))
		refuse_mixed_rows();
	for (int part = 0; unlikely(PG_ARGISNULL(0) || !row->constant_terms) && part < args->parts; part++)
		keep_setting(state, part, PointerGetDatum(row->texts[part]));
	return state;
}

State *
gather_covariates(FunctionCallInfo fcinfo, const CovariateArgs *args, uint64_t *key, bool *usable)
{
	HeapTupleHeader header = row_arg(fcinfo, args->row);
	RowTerms *row = row_terms(fcinfo, args, header);
	State *state = state_for(fcinfo, args, row);

	*usable = true;
	if (!header)
		return state;
	heap_deform_tuple(&(HeapTupleData){.t_len = HeapTupleHeaderGetDatumLength(header), .t_data = header},
	                  row->description, row->values, row->nulls);
	for (int v = 0; v < row->terms.variable_count; v++)
	{
		const Variable *variable = &row->terms.variables[v];
		Datum value = row->values[variable->column];

		if (unlikely(row->nulls[variable->column]))
		{
			sum_add(&state->tallies[TALLY_NULL_COVARIATES], 1);
			*usable = false;
			break;
		}
		if (variable->is_factor)
		{
			key[v] = label_word(state, &row->types[v], value);
			continue;
		}

		double number = number_of(value, row->types[v].type);

		if (unlikely(!(fabs(number) <= MAX_AMOUNT)))
			check_between(number, -MAX_AMOUNT, MAX_AMOUNT, variable->name);
		key[v] = number_key(number);
	}
	return state;
}

Covariates
gathered_covariates(const State *state, int parts, int own_numbers)
{
	RowTerms *row = resolve_terms(state->type, state->typmod, (const text *const *) state->settings, parts);
	const Accumulator *cells = &state->cells;
	int width = row->terms.variable_count + own_numbers;
	double *values = NEW(double, (size_t) cells->count *width),
	       left_out = sum_value(state->tallies[TALLY_NULL_COVARIATES]);
	Covariates covariates = {.terms = &row->terms};

	for (int v = 0; v < width; v++)
	{
		Variable *factor = v < row->terms.variable_count && row->terms.variables[v].is_factor
		                       ? &row->terms.variables[v]
		                       : NULL;
		Labels labels = {0};

		if (factor)
			labels =
			    category_labels((LabelColumn){cells, state->dictionary, row->types[v], v, -1, MAX_GROUPS});

		core_check_cancel();
		for (int cell = 0; cell < cells->count; cell++)
			values[(size_t) cell * width + v] =
			    labels.ranks ? labels.ranks[cell] : key_number(cell_key(cells, cell)[v]);
		if (!factor)
			continue;
		factor->category_count = labels.count;
		factor->categories = labels.names;
	}
	for (int part = 0; part < parts; part++)
		covariates.texts[part] = text_to_cstring(row->texts[part]);
	covariates.patterns = group_patterns(values, cells->count, width, absorbed_variable(covariates.terms));
	if (left_out > 0)
		covariates.status = STATUS(null_covariates, left_out);
	return covariates;
}

Status
counts_problem(const State *state)
{
	if (!state)
		return STATUS(no_data);
	if (sum_value(state->tallies[TALLY_INCOMPLETE]) == 0)
		return NULL;
	return STATUS(half_rows, sum_value(state->tallies[TALLY_INCOMPLETE]));
}
