/* The types of schedules and surfaces, alone or by group. A NULL reads as empty, with a status. */
#pragma once

#include "pg/glue/record.h"

#include "core/schedules/groups.h"
#include "core/surfaces/regroup.h"

void cells_fields(Record *record, Cells *cells);
Cells cells_of(Datum value);
Cells cells_at(FunctionCallInfo fcinfo, int index);
/* It also reads the untyped forms of a surface that OR_UNTYPED declares in sql/install. */
Cells cells_arg(FunctionCallInfo fcinfo, const char *name);
/* For a function that takes one slice of a surface. The surface is read again only if the next row has
 * another. */
IndexedSurface indexed_surface_arg(FunctionCallInfo fcinfo, const char *name);
Datum cells_result(FunctionCallInfo fcinfo, Cells cells);
Groups groups_arg(FunctionCallInfo fcinfo, const char *name);
