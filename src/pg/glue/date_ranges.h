/* A daterange as its two dates. */
#pragma once

#include "pg/glue/call.h"

#include "utils/date.h"

/* `to` is exclusive, and an open end is an infinite date. Returns false for an empty range. */
bool read_date_range(Datum range, DateADT *from, DateADT *to);
