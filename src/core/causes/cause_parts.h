/* One cause's part in the difference and the slope index of all causes. Both are linear, so the parts add up.
 */
#pragma once

#include "core/inequality/group_values.h"

typedef struct CausePart
{
	const char *measure;
	Estimate estimate;
	double share; /* of the whole */
} CausePart;

#define CAUSE_PARTS 2

/* The groups, their weights and ranks, and the two that are compared are those of the whole. The reference
 * may be NULL. */
CausePart *cause_parts(const GroupValues *cause, const GroupValues *whole, const char *reference,
                       double level);
