/* The type small_area_model, and the aggregate that fits it. */
#pragma once

#include "pg/glue/call.h"

#include "core/small_areas/area_model.h"

AreaModel area_model_arg(FunctionCallInfo fcinfo);
