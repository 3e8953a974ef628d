/* The type law_model. */
#pragma once

#include "pg/glue/call.h"

#include "core/laws/law_fit.h"

LawModel law_model_arg(FunctionCallInfo fcinfo);
Datum law_model_result(FunctionCallInfo fcinfo, LawModel model);
