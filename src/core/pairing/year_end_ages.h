/* From deaths by the age reached on 31 December, which is by year of birth, to deaths by age at death. */
#pragma once

#include "core/schedules/cells.h"

/* Keeps the total. A missing figure makes that of the band below it missing too. */
void move_to_age_at_death(Schedule *bands);
