/* Other views of a surface: coarser cells, a part of it, or one period's or cohort's schedule. */
#pragma once

#include "core/ages/schedule.h"

/* Each part may be missing, which leaves the surface as it is in that respect. */
typedef struct Grid
{
	double age_width, period_width, open_age, first_period;
} Grid;

Cells regroup_surface(const Cells *surface, Grid grid);
/* Both upper ends are exclusive. */
Cells cut_surface(const Cells *surface, AgeRange ages, double from_period, double to_period);
/* Of all periods together if the period is missing. */
Schedule period_schedule(const Cells *surface, double period, double open_age);
/* The cells whose period less age is the cohort. */
Schedule cohort_schedule(const Cells *surface, double cohort, double open_age);

/* Each cell's end, where the surface's next age gives it; otherwise missing. */
double *surface_ends(const Cells *surface);
