/* The type small_area_model. */
#pragma once

#include "pg/glue/record.h"

#include "core/small_areas/area_model.h"

AreaModel area_model_arg(FunctionCallInfo fcinfo);
void area_model_fields(Record *record, AreaModel *model);
/* A matrix whose sizes follow from those of other fields. */
void matrix_field(Record *record, double **values, int rows, int columns, bool is_finite);
