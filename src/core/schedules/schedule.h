/* Turning a schedule as given into adjoining bands with known ends, and pooling bands. */
#pragma once

#include "core/schedules/groups.h"
#include "core/schedules/last_age.h"

/* Each part may be missing. `to` is exclusive; `open` pools the ages from there on into an open band. */
typedef struct AgeRange
{
	double from, to, open;
} AgeRange;

#define ALL_AGES ((AgeRange){NAN, NAN, NAN})

void check_age_range(AgeRange range);

/*
 * The bands within a range, with no gap and no unknown figure, or none and a status. The last end
 * stays missing if the data leaves it ambiguous. Given rates come back as the deaths and exposure
 * of their stationary population, so that they pool like counts.
 */
Schedule select_ages(const Schedule *given, AgeRange range);

/* The doubts that select_ages would have about all ages, but for their end. */
Status shape_doubts(const Schedule *given);
/* A schedule that is taken from a surface has ends, even where the surface's ages were mere numbers. */
Status surface_slice_doubts(const Schedule *slice, const Cells *surface, double open_age);

/* Joins each band whose start is not among the edges to the band before it. */
Schedule pool_bands(const Schedule *schedule, const double *edges, int edge_count);
/* Pools schedules that span the same ages to the edges that they all have. */
void pool_to_common_bands(Schedule *schedules, int count);

/* Pools groups whose ages are selected to common bands. Returns false, and sets the status, if one is empty
 * or they span different ages. */
bool align_groups(Groups *groups);
/* Deaths and exposure of aligned groups together. */
Schedule total_schedule(const Groups *groups);

double *band_rates(const Schedule *schedule);
/* The sampling variance of the sum of each band's rate times its weight; missing for given rates. */
double weighted_rate_variance(const Schedule *schedule, const double *weights);
