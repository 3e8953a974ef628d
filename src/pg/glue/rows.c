#include "pg/glue/rows.h"

#include "funcapi.h"
#include "miscadmin.h"

#include "core/base/statuses.h"
#include "pg/glue/estimate_type.h"

Rows
begin_rows(FunctionCallInfo fcinfo)
{
	ReturnSetInfo *result = (ReturnSetInfo *) fcinfo->resultinfo;

	if (!result || !IsA(result, ReturnSetInfo) || !(result->allowedModes & SFRM_Materialize))
		ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED), errmsg("this function returns rows"),
		        errhint("Call it in FROM."));

	Rows rows = {.row = result_record(fcinfo), .most = MAX_ROWS};
	MemoryContext caller = MemoryContextSwitchTo(result->econtext->ecxt_per_query_memory);

	rows.store = tuplestore_begin_heap(result->allowedModes & SFRM_Materialize_Random, false, work_mem);
	result->returnMode = SFRM_Materialize;
	result->setResult = rows.store;
	result->setDesc = CreateTupleDescCopy(rows.row.description);
	MemoryContextSwitchTo(caller);
	return rows;
}

static bool
reach_status(Record *row)
{
	row->next = row->description->natts - 1;
	return next_field_is(row, "status");
}

void
end_row(Rows *rows, Status status)
{
	Record *row = &rows->row;

	CHECK_FOR_INTERRUPTS();
	check_limit(++rows->count, rows->most, "rows in one result");
	if (status && reach_status(row))
		put_status(row, status);
	tuplestore_putvalues(rows->store, row->description, row->values, row->nulls);
	for (int i = 0; i < row->description->natts; i++)
	{
		if (!row->nulls[i] && !TupleDescAttr(row->description, i)->attbyval)
			pfree(DatumGetPointer(row->values[i]));
		row->nulls[i] = true;
	}
	row->next = 0;
}

void
end_estimate_row(Rows *rows, Estimate estimate)
{
	estimate = publishable(estimate);
	PUT_NUMBERS(&rows->row, estimate.value, estimate.lower, estimate.upper);
	end_row(rows, estimate.status);
}

Datum
measure_rows(FunctionCallInfo fcinfo, Measures measures)
{
	Rows rows = begin_rows(fcinfo);

	for (const Measure *measure = measures.items; measure < measures.items + measures.count; measure++)
	{
		Estimate estimate = measure->estimate;

		add_status(&estimate.status, measures.status);
		estimate = publishable(estimate);
		put_text(&rows.row, measure->name);
		PUT_NUMBERS(&rows.row, estimate.value, estimate.lower, estimate.upper,
		            isnan(estimate.value) ? NAN : measure->chance);
		end_row(&rows, estimate.status);
	}
	return end_rows(&rows, measures.status);
}

Datum
end_rows(Rows *rows, Status status)
{
	if (rows->count == 0 && reach_status(&rows->row))
		end_row(rows, missing_data(status));
	return (Datum) 0;
}

Datum
end_rows_by_age(Rows *rows, const Schedule *given, double from_age, Status status)
{
	for (int i = 0; i < given->count; i++)
		if (!isnan(given->ages[i]) && !(given->ages[i] < from_age))
		{
			put_number(&rows->row, given->ages[i]);
			end_row(rows, status);
		}
	return end_rows(rows, status);
}
