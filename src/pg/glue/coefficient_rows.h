/* The rows of coefficients and of tests, which all models share. */
#pragma once

#include "pg/glue/rows.h"

#include "core/regression/nesting.h"

void emit_coefficient(Rows *rows, const char *term, const char *category, Estimate estimate,
                      CoefficientOptions options);
/* The whole result; standard errors are multiplied by `scale`. */
Datum regression_rows(FunctionCallInfo fcinfo, const Regression *model, double scale,
                      CoefficientOptions options);
Datum ratio_test_row(FunctionCallInfo fcinfo, RatioTest test);
