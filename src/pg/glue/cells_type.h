/* The composite types that many functions share. A NULL argument reads as empty, with a status. */
#pragma once

#include "pg/glue/record.h"

#include "core/rates/standards.h"
#include "core/base/estimate.h"

/* No value that is not finite leaves the extension, and no missing one without a status. */
Estimate publishable(Estimate estimate);
Estimate estimate_arg(FunctionCallInfo fcinfo, int index);
Datum estimate_result(FunctionCallInfo fcinfo, Estimate estimate);

/* Serves mortality_schedule, group_schedules, mortality_surface and group_surfaces. */
void cells_fields(Record *record, Cells *cells);
Cells cells_arg(FunctionCallInfo fcinfo, int index);
Datum cells_result(FunctionCallInfo fcinfo, Cells cells);
Groups groups_arg(FunctionCallInfo fcinfo, int index);

/* From an age_standard, or from a name if the type is text. */
Standard standard_of(Datum value, Oid type);
Standard standard_arg(FunctionCallInfo fcinfo, int index);
Datum standard_result(FunctionCallInfo fcinfo, Standard standard);
