/* What the regression models' types and functions share. */
#pragma once

#include "pg/glue/rows.h"

#include "core/laws/law_table.h"
#include "core/regression/nesting.h"

/* The leading fields of a regression's type, up to `aic`. Reading rebuilds the design from the terms. */
void regression_fields(Record *record, Regression *model, const char **texts, int parts);
/* The last two fields of every model's type. A model without estimates always has a status. */
void outcome_fields(Record *record, bool *converged, const char **status, bool has_estimates);

/* Checks a relational model's standard as it was read, and completes it. */
void check_standard_curve(const Record *record, Curve *standard);
Profile profile_arg(FunctionCallInfo fcinfo, int index);

typedef struct CoefficientOptions
{
	double level;
	double degrees_of_freedom; /* missing for normal limits */
	bool as_ratio;
} CoefficientOptions;

void emit_coefficient(Rows *rows, const char *term, const char *category, Estimate estimate,
                      CoefficientOptions options);
/* The whole result; standard errors are multiplied by `scale`. */
Datum regression_rows(FunctionCallInfo fcinfo, const Regression *model, double scale,
                      CoefficientOptions options);
Datum ratio_test_row(FunctionCallInfo fcinfo, RatioTest test);
