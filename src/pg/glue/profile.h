/* A profile of covariates, as a JSON object. */
#pragma once

#include "pg/glue/call.h"

#include "core/regression/design.h"

Profile profile_arg(FunctionCallInfo fcinfo, const char *name);
Datum profile_datum(const Terms *terms, const double *pattern);
