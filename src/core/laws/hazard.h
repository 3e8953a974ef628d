/* What a law with given parameters implies for any age or band of ages. */
#pragma once

#include "core/laws/law_table.h"

/* The standard of a relational law: an even hazard in each band, the last of which is open. */
typedef struct Curve
{
	int count;
	double *ages, *hazards, *cumulative;
} Curve;

Curve new_curve(int count, double *ages, double *hazards);
double curve_cumulative(const Curve *curve, double age);

/* A law with its parameters set. */
typedef struct Hazard
{
	const Law *law;
	const Curve *standard;
	LawPoint point;
	double known_age; /* the cumulative hazard is kept from one band to the next */
	Dual known;
} Hazard;

void set_hazard(Hazard *hazard, const Law *law, const Curve *standard, const double *parameters);
/* Infinite past a law's highest age, and missing where the law gives a negative hazard. */
Dual hazard_between(Hazard *hazard, double from, double to);
Dual hazard_at(Hazard *hazard, double age);
/* The death rate of a band: its mean hazard within a year, and that of the law's own survivors over several.
 */
Dual law_band_rate(Hazard *hazard, double from, double to);
