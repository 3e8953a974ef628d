/*
 * The state of the aggregates that gather one person's few rows: a list of days, each with a text or none. A
 * register has millions of such states, so they do without the accumulator.
 */
#pragma once

#include "pg/glue/call.h"

#include "utils/date.h"

typedef struct DatedRow
{
	DateADT from, to;
	const char *text; /* or NULL */
} DatedRow;

typedef struct DatedList
{
	Oid type, collation; /* of the values that the texts stand for */
	int count, length, room;
	char *bytes;
} DatedList;

/* For a transition function: its state, which is made if there is none yet. */
DatedList *current_list(FunctionCallInfo fcinfo);

/* The text need not end in a zero byte. */
void append_dated_row(DatedList *list, DateADT from, DateADT to, const char *text, size_t text_length);

/* In the order in which they came. */
DatedRow *dated_rows(const DatedList *list);

/* An infinite date is an infinite number of days. */
double day_of_date(DateADT date);
DateADT date_of_day(double day);

/* In ISO form, for an error. */
const char *date_text(DateADT date);
