/* The type gompertz_model, and the aggregate that fits it. */
#pragma once

#include "pg/glue/call.h"

#include "core/gompertz/gompertz_fit.h"

GompertzModel gompertz_model_arg(FunctionCallInfo fcinfo, const char *name);
