/* How much it matters that some deaths are left out. */
#pragma once

#include "core/base/statuses.h"

typedef struct Amounts
{
	double deaths, exposure;
} Amounts;

/* The note under the code few_left_out, many_left_out or deaths_left_out. Unknown deaths count as many. */
Status graded_left_out(Status note, Amounts left_out, Amounts kept);

/* For rows that lack a key, such as "age"; NULL if they have no deaths. `all` includes what is known of them.
 */
Status unplaced_note(const char *key, Amounts unplaced, Amounts all);

/* For deaths in places, such as "cells", that have no exposure; NULL if there are none. */
Status unexposed_note(const char *places, double unexposed, double all_deaths);
