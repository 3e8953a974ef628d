/* A profile of covariates, as a JSON object. */
#pragma once

#include "pg/glue/call.h"

#include "core/regression/regression.h"

/* Of its keys, only those that the model has as columns are read. */
Profile profile_arg(FunctionCallInfo fcinfo, const char *name, const Regression *model);
Datum profile_datum(const Terms *terms, const double *pattern);
