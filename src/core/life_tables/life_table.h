/* Period life tables. */
#pragma once

#include "core/base/estimate.h"
#include "core/labels/sex_label.h"
#include "core/schedules/schedule.h"

typedef enum LifeMethod
{
	METHOD_CHIANG,
	METHOD_CONSTANT_HAZARD
} LifeMethod;

typedef struct LifeOptions
{
	Sex sex;
	LifeMethod method;
	double a0; /* missing for the Andreev-Kingkade rule */

	/* Makes the bands of a table that is closed in another way than by a constant hazard; or is NULL. */
	Schedule (*close)(const Schedule *given, AgeRange range, struct LifeOptions options);
} LifeOptions;

#define DEFAULT_LIFE_OPTIONS ((LifeOptions){SEX_BOTH, METHOD_CHIANG, NAN})

typedef struct LifeBand
{
	double age, width, rate;
	double q, a;       /* the probability of dying, and the years lived in the band by those who die in it */
	double years;      /* lived in the band by each who enters it */
	double alive;      /* of one at the first age */
	double expectancy; /* up to the table's end */
	bool capped;       /* the rate is too high for the band's usual a */
} LifeBand;

typedef struct LifeTable
{
	int count;
	LifeBand *bands;
	LifeOptions options;
	struct LifeTable *detailed; /* room for open_band.h; it has no bands until that fills it */
} LifeTable;

/*
 * The bands of a life table: each has exposure, and the last is open and has deaths unless the range
 * ends. Bands that are too thin are pooled, and the status says so.
 */
Schedule life_table_bands(const Schedule *given, AgeRange range, LifeOptions options);

LifeTable new_life_table(const Schedule *bands, LifeOptions options);
/* Recomputes the table for other rates, without allocating. */
void set_life_table_rates(LifeTable *table, const double *rates);
/* The variance of life expectancy at each age; missing for given rates. */
double *expectancy_variances(const LifeTable *table, const Schedule *bands);
/* How life expectancy at the first age moves with one band's rate. */
double expectancy_effect(const LifeTable *table, int band);

/* The interval's ends lie `deviate` standard errors away. */
Estimate expectancy_estimate(const LifeTable *table, int band, double variance, double deviate);

static inline double
band_deaths(const LifeBand *band)
{
	return band->alive * band->q;
}
