/* A file argument as UTF-8 text. */
#pragma once

#include "pg/glue/call.h"

#include "core/files/findings.h"

/* From bytea or text. The encoding of bytes is found if its name is NULL. */
const char *file_text(Datum file, Oid type, const char *encoding, Findings *findings);
