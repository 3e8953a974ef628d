/* The type interval_estimate. A NULL reads as missing, with a status. */
#pragma once

#include "pg/glue/record.h"

#include "core/base/estimate.h"

/* No value that is not finite leaves the extension, and a missing one is always invalid. */
Estimate publishable(Estimate estimate);
Estimate estimate_at(FunctionCallInfo fcinfo, int index);
Estimate estimate_arg(FunctionCallInfo fcinfo, const char *name);
Datum estimate_datum(Record *record, Estimate estimate);
Datum estimate_result(FunctionCallInfo fcinfo, Estimate estimate);

/* As a field of a row. */
void put_estimate(Record *record, Estimate estimate);
