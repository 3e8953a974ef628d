/* The types indicator_series and joinpoint_model, and the aggregate that builds the first. */
#pragma once

#include "pg/glue/call.h"

#include "core/joinpoints/changes.h"

Series series_arg(FunctionCallInfo fcinfo, const char *name);
/* The scale, and those of jumps, exclude and period_width that the function has. */
SeriesDesign series_design_args(FunctionCallInfo fcinfo);
JoinpointModel joinpoint_model_arg(FunctionCallInfo fcinfo);
Datum joinpoint_model_result(FunctionCallInfo fcinfo, JoinpointModel model);
