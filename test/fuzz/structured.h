/* The fuzzer's bytes as valid input for the core's fits and searches: ordinary figures, with some far out of
 * scale. */
#pragma once

#include "fuzz/fuzz.h"

#include "core/base/simulation.h"
#include "core/schedules/schedule.h"

/* Each of these takes bytes from the input. Once they run out, figures are ordinary and counts the lowest. */
int take_integer(int least, int most);
/* Mostly near the usual figure; otherwise that very figure, zero, or up to 10^300 times more or less. */
double take_figure(double usual);
/* The same, within the limit on counts and exposure. */
double take_amount(double usual);
Simulation take_simulation(void);

/* Populations on the same bands, with one period if `periods` is zero. */
Groups take_groups(int count, int periods, int bands);
/* Its limits are in order, and its standard error is not negative. */
void insist_on_sound(Estimate estimate);
