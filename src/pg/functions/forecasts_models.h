/* The type surface_model, as fits write it and forecasts read it. */
#pragma once

#include "pg/glue/record.h"

#include "core/forecasts/surface_model.h"

SurfaceModel surface_model_arg(FunctionCallInfo fcinfo);
