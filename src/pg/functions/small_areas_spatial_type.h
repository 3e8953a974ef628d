/* The type spatial_model, and the final steps of the aggregate that fits it. */
#pragma once

#include "pg/glue/call.h"

#include "core/small_areas/spatial_model.h"

SpatialModel spatial_model_arg(FunctionCallInfo fcinfo);
