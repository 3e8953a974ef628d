/* What the reader decided, doubts and refuses. All texts are UTF-8. */
#pragma once

#include "core/base/runtime.h"
#include "core/base/statuses.h"

typedef struct Finding
{
	const char *topic, *text;
	int line; /* zero if it is about the whole file */
	Status warning;
} Finding;

typedef struct Findings
{
	int count, room;
	Finding *items;
} Findings;

Findings new_findings(void);
void note_finding(Findings *findings, const char *topic, int line, const char *text);
void warn_of(Findings *findings, const char *topic, int line, const char *text, Status warning);
/* An error that names the line, unless that is zero. */
_Noreturn void refuse_file(int line, const char *message, const char *hint);
/* In quotes, and cut to a length that suits a message. */
const char *quoted(const char *text);
void check_file_limit(double size, double limit, const char *what);
