/* Telling a file's encoding from its bytes. */
#pragma once

#include "core/base/runtime.h"

/* Refuses a workbook, an archive or another file that is no text, and says how to save it. */
void refuse_other_formats(const char *bytes, size_t length);
/* UTF8, UTF16LE, UTF16BE, or PostgreSQL's name of an encoding with one byte a character. */
const char *likely_encoding(const char *bytes, size_t length);
/* The number of the line that holds this byte. */
int line_number_at(const char *bytes, size_t offset);
