/* The row emitter of every set-returning function. */
#pragma once

#include "pg/glue/record.h"

#include "utils/tuplestore.h"

#include "core/base/simulation.h"
#include "core/schedules/cells.h"

typedef struct Rows
{
	Record row; /* fill it with the put_ functions */
	Tuplestorestate *store;
	int count, most;
} Rows;

Rows begin_rows(FunctionCallInfo fcinfo);
/* Emits the row. Columns not yet filled are NULL, and a last column named status gets the status. */
void end_row(Rows *rows, Status status);
/* Ends a row with value, lower, upper and status. */
void end_estimate_row(Rows *rows, Estimate estimate);
/* The whole result of a function that returns measure_estimate rows. */
Datum measure_rows(FunctionCallInfo fcinfo, Measures measures);
/* The function's result. If there is no row yet, and there is a status column, one row carries the status. */
Datum end_rows(Rows *rows, Status status);
/* The same for a failure whose rows begin with an age: one row for each that was given. */
Datum end_rows_by_age(Rows *rows, const Schedule *given, double from_age, Status status);
