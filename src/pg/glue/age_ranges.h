/* An age band as a numrange. */
#pragma once

#include "pg/glue/call.h"

/* An infinite end gives a range with no upper bound. */
Datum age_range_datum(double age, double end);
