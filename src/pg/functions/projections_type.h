/* The type trend_model, and the aggregate that fits it. */
#pragma once

#include "pg/glue/call.h"

#include "core/projections/period_fits.h"

TrendModel trend_model_arg(FunctionCallInfo fcinfo);
