/* The type mortality_series, and the aggregate that builds it. */
#pragma once

#include "pg/glue/call.h"

#include "core/excess_deaths/death_series.h"

DeathSeries death_series_arg(FunctionCallInfo fcinfo);
