/* Mistakes that show in the shape of a schedule over age. Each check gives a status, or NULL. */
#pragma once

#include "core/schedules/cells.h"

/* A part of a schedule. `all` is `given` with its ends settled, and without the rows that have no age. */
typedef struct BandView
{
	const Schedule *given, *all;
	int first, end;
	double open_age; /* from which the caller pools the ages, or missing */
	bool is_open;    /* its last band is taken to hold all older ages */
} BandView;

Status band_doubts(BandView view);
/* Those of them that arise only where a band has no end of its own. */
Status numeric_age_doubts(BandView view);
/* Of any cells together, such as a surface's. */
Status swapped_doubt(double deaths, double exposure, double most_plausible_rate);
