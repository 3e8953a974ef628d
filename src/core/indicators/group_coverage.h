/* Whether a group lacks ages that other groups have, as it does when a part of a table was not loaded. */
#pragma once

#include "core/schedules/schedule.h"

/* Both schedules have ends, but for a last band. Only the ages within the range count. */
Status lacking_ages_doubt(const Schedule *group, const Schedule *total, AgeRange range);
