/*
 * Deaths that are weighted sums, or were shared out, and so are no Poisson counts. With deaths D and their
 * variance V, a band has the rate and the error of D^2 / V deaths that each weigh V / D.
 */
#pragma once

#include "core/schedules/cells.h"

/* What one more death would weigh: in a band, and in the schedule as a whole. It is one for counts. */
double death_weight(const Schedule *schedule, int band);
double usual_weight(const Schedule *schedule);

/* The count that would be as precise as all of the schedule's deaths. */
double effective_deaths(const Schedule *schedule);

/* Counts that give each band the same rate and standard error. Its bands must not be pooled again. */
Schedule effective_counts(const Schedule *schedule);

/* Over the usual weight, for the rules that ask whether deaths or people are few. */
Schedule on_scale_of_counts(const Schedule *schedule);

/* A caution if nothing tells what a death would weigh, or NULL. */
Status unknown_weight_doubt(const Schedule *schedule);

/* For a method that needs counts. */
void refuse_weights(const Cells *cells, const char *method);
