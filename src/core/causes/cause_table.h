/* The lists of causes of death. A code belongs to the first cause that has it, so a remainder follows its
 * parts. */
#pragma once

#include "core/base/runtime.h"

typedef struct Cause
{
	const char *name, *codes;
} Cause;

typedef struct CauseList
{
	const char *name, *source, *edition;
	const Cause *causes; /* together they have all codes; the last has no name */
} CauseList;

enum
{
	LIST_CHAPTER,
	LIST_EUROSTAT_TOP,
	LIST_EUROSTAT,
	LIST_NCHS113,
	LIST_AVOIDABLE,
	CAUSE_LISTS
};

/* The causes of LIST_AVOIDABLE. */
enum
{
	PREVENTABLE,
	PREVENTABLE_AND_TREATABLE,
	TREATABLE,
	TREATABLE_IN_WOMEN,
	NOT_AVOIDABLE
};

extern const CauseList cause_lists[CAUSE_LISTS];
