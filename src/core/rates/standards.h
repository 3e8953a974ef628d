/* Standard populations. */
#pragma once

#include "core/schedules/schedule.h"

typedef struct Standard
{
	const char *name;
	int count;
	double *ages, *weights;
	double end; /* of the last band: infinite if open, missing if ambiguous */
} Standard;

int known_standard_count(void);
Standard known_standard(int index);
const char *known_standard_source(int index);
Standard named_standard(const char *name);

/* As much of ESP2013 as these ages cover. The end may be missing or infinite. */
Standard covering_standard(double first_age, double end);
/* The same, but only if the first age starts one of its bands, so that no age is dropped unasked. */
Standard default_standard(double first_age);

/* From cells that hold the weights as their exposure. */
Standard standard_from_cells(const Cells *cells);
void check_standard(const Standard *standard);
Standard cut_standard(const Standard *standard, AgeRange range);
/* With the weights as exposure, so that a standard pools as data does. */
Schedule standard_as_schedule(const Standard *standard);
