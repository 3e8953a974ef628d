/* The arguments and the rows that all forecasts share. Names are NULL for one population. */
#pragma once

#include "pg/glue/call.h"

#include "core/forecasts/forecast_indicators.h"

int horizon_arg(FunctionCallInfo fcinfo);
/* horizon, standard, sex and per. */
ForecastOptions forecast_options(FunctionCallInfo fcinfo, const char *const *names);
Datum rate_rows(FunctionCallInfo fcinfo, RatePaths paths, const char *const *names);
Datum indicator_rows(FunctionCallInfo fcinfo, RatePaths paths, ForecastOptions options);
