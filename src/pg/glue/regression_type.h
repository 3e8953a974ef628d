/* The fields that the types of fitted models share. */
#pragma once

#include "pg/glue/record.h"

#include "core/laws/hazard.h"
#include "core/regression/regression.h"

/* The leading fields of a regression's type, up to `aic`. Reading rebuilds the design from the terms. */
void regression_fields(Record *record, Regression *model, const char **texts, int parts);
/* The last two fields of every model's type. A model without estimates always has a status. */
void outcome_fields(Record *record, bool *converged, Status *status, bool has_estimates);

/* Checks a relational model's standard as it was read, and completes it. */
void check_standard_curve(const Record *record, Curve *standard);
