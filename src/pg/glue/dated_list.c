#include "pg/glue/dated_list.h"

#include "catalog/pg_type.h"
#include "pg/glue/label_keys.h"

#define FIRST_ROOM 64

/* In the list's bytes, a row's text follows this, with a zero byte at its end. */
typedef struct RowHeader
{
	DateADT from, to;
	int32 text_bytes; /* zero for no text */
} RowHeader;

DatedList *
current_list(FunctionCallInfo fcinfo)
{
	MemoryContext context;

	if (likely(!PG_ARGISNULL(0)))
		return (DatedList *) PG_GETARG_POINTER(0);
	if (!AggCheckCallContext(fcinfo, &context))
		elog(ERROR, "aggregate step called outside an aggregate");

	DatedList *list = MemoryContextAlloc(context, sizeof(DatedList));

	*list = (DatedList){.room = FIRST_ROOM, .bytes = MemoryContextAlloc(context, FIRST_ROOM)};
	return list;
}

/* Returns where the added rows go. */
static char *
extend(DatedList *list, int rows, size_t bytes)
{
	size_t length = list->length + bytes;

	if (unlikely(length > (size_t) list->room))
	{
		check_limit((double) length, MAX_ALL_LABEL_BYTES, "bytes in one person's history");
		list->room = 2 * (int) length;
		list->bytes = repalloc(list->bytes, list->room);
	}
	list->count += rows;
	list->length = (int) length;
	if (unlikely(list->count > MAX_PERSON_ROWS))
		core_fail(FAULT_LIMIT, "GROUP BY the person.", "too many rows for one person: the limit is %d",
		          MAX_PERSON_ROWS);
	return list->bytes + length - bytes;
}

void
append_dated_row(DatedList *list, DateADT from, DateADT to, const char *text, size_t text_length)
{
	RowHeader header = {from, to, text ? (int32) text_length + 1 : 0};
	char *place = extend(list, 1, sizeof header + header.text_bytes);

	memcpy(place, &header, sizeof header);
	if (!text)
		return;
	memcpy(place + sizeof header, text, text_length);
	place[sizeof header + text_length] = '\0';
}

DatedRow *
dated_rows(const DatedList *list)
{
	DatedRow *rows = NEW(DatedRow, list->count);
	const char *place = list->bytes;

	for (int i = 0; i < list->count; i++)
	{
		RowHeader header;

		memcpy(&header, place, sizeof header);
		rows[i] = (DatedRow){header.from, header.to, header.text_bytes > 0 ? place + sizeof header : NULL};
		place += sizeof header + header.text_bytes;
	}
	return rows;
}

SQL_FUNCTION(list_combine)
{
	if (PG_ARGISNULL(1))
	{
		fcinfo->isnull = PG_ARGISNULL(0);
		return PG_GETARG_DATUM(0);
	}

	const DatedList *other = (const DatedList *) PG_GETARG_POINTER(1);
	DatedList *list = current_list(fcinfo);

	list->type = other->type;
	list->collation = other->collation;
	memcpy(extend(list, other->count, other->length), other->bytes, other->length);
	PG_RETURN_POINTER(list);
}

/* The bytes pass between processes of one server and are never stored, so the struct goes as it is. */
SQL_FUNCTION(list_serialize)
{
	const DatedList *list = (const DatedList *) PG_GETARG_POINTER(0);
	bytea *packed = palloc(VARHDRSZ + sizeof *list + list->length);

	SET_VARSIZE(packed, VARHDRSZ + sizeof *list + list->length);
	memcpy(VARDATA(packed), list, sizeof *list);
	memcpy(VARDATA(packed) + sizeof *list, list->bytes, list->length);
	PG_RETURN_BYTEA_P(packed);
}

/* The result is only ever read by list_combine, so it may point into its argument. */
SQL_FUNCTION(list_deserialize)
{
	if (!AggCheckCallContext(fcinfo, NULL))
		elog(ERROR, "aggregate step called outside an aggregate");

	bytea *packed = PG_GETARG_BYTEA_PP(0);
	DatedList *list = memcpy(palloc(sizeof(DatedList)), VARDATA_ANY(packed), sizeof(DatedList));

	list->bytes = VARDATA_ANY(packed) + sizeof *list;
	PG_RETURN_POINTER(list);
}

double
day_of_date(DateADT date)
{
	return DATE_NOT_FINITE(date) ? copysign(INFINITY, date) : date;
}

DateADT
date_of_day(double day)
{
	if (isinf(day))
		return day < 0 ? DATEVAL_NOBEGIN : DATEVAL_NOEND;
	if (!IS_VALID_DATE(day))
		core_fail(FAULT_VALUE, "Give dates within PostgreSQL's range.", "a date is out of range");
	return (DateADT) day;
}

const char *
date_text(DateADT date)
{
	return fixed_spelling(&(LabelType){DATEOID}, DateADTGetDatum(date));
}
