/* The type surface_model. */
#pragma once

#include "pg/glue/record.h"

#include "core/forecasts/surface_model.h"

void surface_model_fields(Record *record, SurfaceModel *model);
SurfaceModel surface_model_arg(FunctionCallInfo fcinfo);
Datum surface_model_result(FunctionCallInfo fcinfo, SurfaceModel model);
/* The form that the argument model names. */
const SurfaceForm *surface_form_arg(FunctionCallInfo fcinfo);
