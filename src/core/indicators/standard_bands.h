/* How a model's ages are pooled into the bands of a standard. */
#pragma once

#include "core/rates/standards.h"

typedef struct StandardBands
{
	Schedule pooled; /* no bands, and a status, if the standard does not suit the ages */
	double *weights; /* by pooled band, summing to the rates' unit */
	int *band_of;    /* for each given band, its pooled one, or -1 outside the standard */
} StandardBands;

StandardBands standard_bands(const Schedule *bands, const Standard *standard, double per);

/*
 * The weight of each given band: those that the standard pools share its weight as they share the exposure.
 * With no standard, it is as much of ESP2013 as the ages cover, and the status says so. The weights are
 * missing if it does not suit them.
 */
double *weights_by_band(const Schedule *bands, const Standard *given, double per, Status *status);
