/* A file argument as sheets of cells in UTF-8. */
#pragma once

#include "pg/glue/signature.h"

#include "core/workbooks/containers.h"

/* From bytea or text. It adds the arguments sheet, encoding and separator to the options. */
SheetList sheets_arg(FunctionCallInfo fcinfo, FileOptions *options, Findings *findings);
/* Raises each finding that is a warning. */
void raise_warnings(FunctionCallInfo fcinfo, const Findings *findings);
