/* A daterange as its two dates. */
#pragma once

#include "pg/glue/call.h"

#include "utils/date.h"
#include "utils/rangetypes.h"

/* `to` is exclusive, and an open end is an infinite date. Returns false for an empty range. */
bool read_date_range(Datum range, DateADT *from, DateADT *to);
Datum date_range_datum(DateADT from, DateADT to);

/* The signature of the server's function depends on its version. */
Datum range_datum(Oid type, RangeBound lower, RangeBound upper);
