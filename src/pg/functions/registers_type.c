#include "pg/functions/registers_type.h"

#include "catalog/pg_type.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/typcache.h"

#include "core/base/arrays.h"
#include "pg/glue/date_ranges.h"
#include "pg/glue/dated_list.h"
#include "pg/glue/label_keys.h"

static void
check_stay(DateADT arrived, DateADT departed)
{
	if (unlikely(departed < arrived))
		core_fail(
		    FAULT_VALUE, "Check the order of the arguments, and how arrivals were paired with departures.",
		    "a stay ends before it starts: arrived %s, departed %s", date_text(arrived), date_text(departed));
}

SQL_FUNCTION(stays_add)
{
	ARGUMENTS(ARRIVED, DEPARTED);
	DatedList *list = current_list(fcinfo);
	DateADT arrived = PG_ARGISNULL(ARRIVED) ? DATEVAL_NOBEGIN : PG_GETARG_DATEADT(ARRIVED);
	DateADT departed = PG_ARGISNULL(DEPARTED) ? DATEVAL_NOEND : PG_GETARG_DATEADT(DEPARTED);

	check_stay(arrived, departed);
	append_dated_row(list, arrived, departed, NULL, 0);
	PG_RETURN_POINTER(list);
}

SQL_FUNCTION(stays_final)
{
	if (PG_ARGISNULL(0))
		PG_RETURN_NULL();

	const DatedList *list = (const DatedList *) PG_GETARG_POINTER(0);
	const DatedRow *rows = dated_rows(list);
	Days *stays = NEW(Days, list->count);
	double *arrived = NEW(double, list->count), *departed = NEW(double, list->count);
	Record record = result_record(fcinfo);

	for (int i = 0; i < list->count; i++)
		stays[i] = (Days){day_of_date(rows[i].from), day_of_date(rows[i].to)};

	int count = unite_stays(stays, list->count);

	for (int i = 0; i < count; i++)
	{
		arrived[i] = stays[i].from;
		departed[i] = stays[i].to;
	}
	field_days(&record, &arrived, &count);
	field_days(&record, &departed, &count);
	return record_datum(&record);
}

Days *
stays_of(Datum value, int *count)
{
	Record record = read_record(value);
	double *arrived, *departed;

	*count = ANY_SIZE;
	field_days(&record, &arrived, count);
	field_days(&record, &departed, count);

	Days *stays = NEW(Days, *count);

	for (int i = 0; i < *count; i++)
	{
		check_stay(date_of_day(arrived[i]), date_of_day(departed[i]));
		stays[i] = (Days){arrived[i], departed[i]};
	}
	*count = unite_stays(stays, *count);
	return stays;
}

/* The next change ends a value that came with a date alone. No range ends on this day. */
#define UNTIL_NEXT_CHANGE DATEVAL_NOBEGIN

ARGUMENTS(SINCE_OR_VALID, VALUE);

static DatedList *
history_state(FunctionCallInfo fcinfo)
{
	if (unlikely(!fcinfo->flinfo->fn_extra))
		fcinfo->flinfo->fn_extra =
		    new_speller(label_type(get_fn_expr_argtype(fcinfo->flinfo, VALUE), PG_GET_COLLATION()),
		                fcinfo->flinfo->fn_mcxt);

	const Speller *speller = fcinfo->flinfo->fn_extra;
	DatedList *list = current_list(fcinfo);

	list->type = speller->type.type;
	list->collation = speller->type.collation;
	return list;
}

static void
append_value(FunctionCallInfo fcinfo, DatedList *list, DateADT from, DateADT to)
{
	size_t length = 0;
	const char *text =
	    PG_ARGISNULL(VALUE) ? NULL : spelt_label(fcinfo->flinfo->fn_extra, PG_GETARG_DATUM(VALUE), &length);

	append_dated_row(list, from, to, text, length);
}

/* A row with neither a date nor a value is what an outer join leaves, and no change. */
static bool
has_date(FunctionCallInfo fcinfo)
{
	if (unlikely(PG_ARGISNULL(SINCE_OR_VALID) && !PG_ARGISNULL(VALUE)))
		core_fail(
		    FAULT_NULL,
		    "Give the date, leave the row out, or write '-infinity' for a value that always held.",
		    "the change to \"%s\" has no date",
		    fixed_spelling(&((const Speller *) fcinfo->flinfo->fn_extra)->type, PG_GETARG_DATUM(VALUE)));
	return !PG_ARGISNULL(SINCE_OR_VALID);
}

SQL_FUNCTION(history_add)
{
	DatedList *list = history_state(fcinfo);

	if (has_date(fcinfo))
		append_value(fcinfo, list, PG_GETARG_DATEADT(SINCE_OR_VALID), UNTIL_NEXT_CHANGE);
	PG_RETURN_POINTER(list);
}

SQL_FUNCTION(history_range_add)
{
	DatedList *list = history_state(fcinfo);
	DateADT from, to;

	if (has_date(fcinfo) && read_date_range(PG_GETARG_DATUM(SINCE_OR_VALID), &from, &to) && from < to)
		append_value(fcinfo, list, from, to);
	PG_RETURN_POINTER(list);
}

/* By their texts too, so that the rows' order shows neither in the result nor in an error. */
static int
compare_rows(const void *first, const void *second, void *context)
{
	const DatedRow *a = first, *b = second;

	if (a->from != b->from)
		return a->from < b->from ? -1 : 1;
	if (!a->text || !b->text)
		return (a->text != NULL) - (b->text != NULL);

	int order = strcmp(a->text, b->text);

	return order != 0 ? order : compare_numbers(a->to, b->to);
}

/* Values that are spelt differently may still be equal, as under a collation that ignores case. */
static bool
is_equal_value(const DatedList *list, const char *a, const char *b)
{
	if (is_same_state(a, b) || !a || !b || list->type == RECORDOID)
		return is_same_state(a, b);

	TypeCacheEntry *type = lookup_type_cache(list->type, TYPECACHE_EQ_OPR_FINFO);
	Oid input, parameter;

	if (!OidIsValid(type->eq_opr))
		return false;
	getTypeInputInfo(list->type, &input, &parameter);
	return DatumGetBool(FunctionCall2Coll(&type->eq_opr_finfo, list->collation,
	                                      OidInputFunctionCall(input, (char *) a, parameter, -1),
	                                      OidInputFunctionCall(input, (char *) b, parameter, -1)));
}

static const char *
row_text(const DatedRow *row)
{
	const char *value = row->text ? core_format("\"%s\"", row->text) : "NULL";

	if (row->to == UNTIL_NEXT_CHANGE)
		return core_format("%s since %s", value, date_text(row->from));
	return core_format("%s in [%s,%s)", value, date_text(row->from), date_text(row->to));
}

static void
append_change(History *history, DateADT since, const char *value)
{
	if (is_same_state(value, history->count > 0 ? history->values[history->count - 1] : NULL))
		return;
	history->since[history->count] = day_of_date(since);
	history->values[history->count++] = value;
}

static void
end_range(History *history, const DatedRow *held)
{
	if (held->to != UNTIL_NEXT_CHANGE && held->to != DATEVAL_NOEND)
		append_change(history, held->to, NULL);
}

static History
gathered_history(const DatedList *list)
{
	DatedRow *rows = dated_rows(list);
	History history = {0, NEW(double, 2 * list->count), NEW(const char *, 2 * list->count)};
	const DatedRow *held = NULL; /* of the rows so far, the one that reaches furthest */

	core_sort(rows, list->count, sizeof(DatedRow), compare_rows, NULL);
	for (const DatedRow *row = rows; row < rows + list->count; row++)
	{
		bool overlaps = held && (row->from == held->from || row->from < held->to);

		if (overlaps && !is_equal_value(list, held->text, row->text))
			core_fail(FAULT_VALUE,
			          "Rows have no order, so neither can win. Keep one of them, and see that the query "
			          "groups by person.",
			          "a history has two values at once: %s, and %s", row_text(held), row_text(row));
		if (held && !overlaps && row->from > held->to)
			end_range(&history, held);
		if (!overlaps)
			append_change(&history, row->from, row->text);
		if (!overlaps || row->to > held->to)
			held = row;
	}
	if (held)
		end_range(&history, held);
	return history;
}

static void
history_fields(Record *record, History *history)
{
	field_days(record, &history->since, &history->count);
	field_labels(record, &history->values, &history->count);
}

SQL_FUNCTION(history_final)
{
	if (PG_ARGISNULL(0))
		PG_RETURN_NULL();

	History history = gathered_history((const DatedList *) PG_GETARG_POINTER(0));
	Record record = result_record(fcinfo);

	history_fields(&record, &history);
	return record_datum(&record);
}

History
history_of(Datum value)
{
	Record record = read_record(value);
	History history = {ANY_SIZE};

	history_fields(&record, &history);
	for (int i = 1; i < history.count; i++)
		require_sound(&record, history.since[i - 1] < history.since[i], "its dates are out of order");
	return history;
}
