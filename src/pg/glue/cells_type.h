/* The types of schedules and surfaces, alone or by group. A NULL reads as empty, with a status. */
#pragma once

#include "pg/glue/record.h"

#include "core/schedules/cells.h"

void cells_fields(Record *record, Cells *cells);
Cells cells_at(FunctionCallInfo fcinfo, int index);
Cells cells_arg(FunctionCallInfo fcinfo, const char *name);
Datum cells_result(FunctionCallInfo fcinfo, Cells cells);
Groups groups_arg(FunctionCallInfo fcinfo, const char *name);
