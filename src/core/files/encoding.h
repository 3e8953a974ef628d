/* Telling a file's encoding from its bytes. */
#pragma once

#include "core/base/runtime.h"

/* What a file is, if it is of a known kind that holds no table in text; else NULL. */
const char *other_format(const char *bytes, size_t length);
/* Refuses such a file, and says how to save it. */
void refuse_other_formats(const char *bytes, size_t length);
/* UTF8, UTF16LE, UTF16BE, or PostgreSQL's name of an encoding with one byte a character. */
const char *likely_encoding(const char *bytes, size_t length);
/* The number of the line that holds this byte. */
int line_number_at(const char *bytes, size_t offset);
bool is_sound_utf8(const char *text);
