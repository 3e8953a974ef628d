/* Other views of a surface: coarser cells, a part of it, or one period's or cohort's schedule. */
#pragma once

#include "core/schedules/schedule.h"

/* Each part may be missing, which leaves the surface as it is in that respect. */
typedef struct Grid
{
	double age_width, period_width, open_age, first_period;
} Grid;

Cells regroup_surface(const Cells *surface, Grid grid);
/* Both upper ends are exclusive. */
Cells cut_surface(const Cells *surface, AgeRange ages, double from_period, double to_period);
Cells without_periods(const Cells *surface, const double *periods, int count);

/* A surface with its bands' ends worked out, for those who take many slices of it. */
typedef struct IndexedSurface
{
	Cells cells;
	double *ends;
	double highest_end;
} IndexedSurface;

IndexedSurface indexed_surface(Cells surface);
/* Of all periods together if the period is missing. */
Schedule period_schedule(const IndexedSurface *surface, double period, double open_age);
/* The same for each group. */
Groups period_schedules_of(const Groups *surfaces, double period, double open_age);

/* The cells whose period less age is the cohort. */
Schedule cohort_schedule(const IndexedSurface *surface, double cohort, double open_age);

/* Each cell's end, where the surface's next age gives it; otherwise missing. */
double *surface_ends(const Cells *surface);
/* The start of the pooled period that holds this one. The width and the first period may be missing. */
double pooled_period(double period, double width, double first_period);
/* With the ages from `open_age` on as one open band, even if some of them have no cell. */
Schedule opened_schedule(const Schedule *schedule, double open_age);

/* If the groups end at their oldest survivors, the age from which each of them has deaths; or else missing.
 */
double survivors_open_age(const Schedule *schedules, int count);

/* Opens all groups at that age, for a method that needs each of them to have people in every band. */
void pool_oldest_survivors(Groups *groups);
