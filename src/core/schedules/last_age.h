/* Whether a schedule's last age is an open band. Every method takes the answer from here. */
#pragma once

#include "core/schedules/cells.h"

/*
 * A last age that is given as a number is open from here on, unless its exposure speaks against that. It is
 * the lowest open age that publishers commonly use with five-year bands.
 */
#define OPEN_FROM_AGE 85

/* So few pass this age that it matters little whether it is open, and their exposure tells nothing. */
#define EXTREME_AGE 100

/* The schedule's own decision, if it carries one; otherwise the one that its last bands lead to. */
LastAge last_age_of(const Schedule *schedule);

/* From the age alone, for what has no real exposure, such as a standard's weights. */
LastAge last_age_by_number(double age, double end);

/* Gives one decision to those of the schedules that reach the highest age, from their exposure together. */
LastAge decide_last_age_together(Schedule *schedules, int count);

/* Infinite if the band is open, and missing if that is unknown. `to_age` may settle it, or be missing. */
double last_band_end(const Schedule *schedule, double to_age);

/* Whether the last band is open, or nobody to speak of is older. */
bool covers_oldest_ages(const Schedule *schedule);

/* Each empties the schedule, and says what to do, unless its last band is open or has a known end. */
void require_open_band(Schedule *schedule);
void require_last_end(Schedule *schedule);

/* Opens the band that holds the oldest survivors, and drops empty ones above it. It writes to the schedule's
 * ends. */
void open_if_nobody_is_older(Schedule *schedule);

/* For a schedule whose last band is taken as open: a caution if its exposure is that of one year. */
Status opened_year_doubt(const Schedule *given);

/* For adding up schedules that end at different ages: whether this one's last age may be a single year. */
bool may_end_on_single_year(const Schedule *schedule);
