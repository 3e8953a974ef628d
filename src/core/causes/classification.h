/* Finding a code's cause in a list, and its avoidable share. */
#pragma once

#include "core/causes/icd10.h"
#include "core/labels/sex_label.h"

#define AVOIDABLE_BELOW_AGE 75

/* Each code's cause, as its index in the list. A short code has that of its unspecified subdivision. */
typedef struct CauseIndex
{
	uint8_t causes[CODE_CATEGORIES][NO_SUBDIVISION + 1];
	int count;
} CauseIndex;

/* It lasts as long as the process. */
const CauseIndex *cause_index(int list);

static inline int
cause_of(const CauseIndex *index, Code code)
{
	return index->causes[code.category][code.subdivision];
}

/* Codes that follow each other and have one cause. */
typedef struct CodeRange
{
	Code first, last;
	int cause;
} CodeRange;

CodeRange *code_ranges(int list, int *count);

typedef enum Avoidance
{
	AVOID_EITHER,
	AVOID_BY_PREVENTION,
	AVOID_BY_TREATMENT
} Avoidance;

/* The cause in LIST_AVOIDABLE. A short code that the list splits is an error, unless it is to count as
 * unspecified. */
int avoidable_cause(Code code, bool takes_short_codes);
/* Missing if the cause depends on the sex, and that is not known. */
double avoidable_share(int cause, Sex sex, Avoidance kind);
