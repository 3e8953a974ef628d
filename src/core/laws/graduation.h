/* What a fitted law says of each age. */
#pragma once

#include "core/laws/law_fit.h"
#include "core/life_tables/life_table.h"

typedef struct Graduated
{
	double width;
	Estimate hazard, q, survival; /* values and standard errors; survival is from the model's first age */
	double deaths, exposure, rate, residual; /* of the observed band that starts here, if there is one */
} Graduated;

double first_law_age(const LawModel *model);
Graduated graduate(const LawModel *model, int group, double age);
/* A status for an age that lies below those of the fit, or above ones that stop short of old age; or NULL. */
Status extrapolation_doubt(const LawModel *model, int group, double age);
double law_parameter_se(const LawModel *model, int group, int parameter);
bool parameter_varies(const LawModel *model, int parameter);
/* Group by parameter by parameter; NULL if the parameters were given. */
double *law_covariances(const LawModel *model);
/* The bands that all groups were fitted to. */
Cells observed_schedules(const LawModel *model);

/* Single years from an age to the open band at 110, with the fit's uncertainty. */
Schedule fitted_schedule(const LawModel *model, int group, double from_age);
Cells fitted_schedules(const LawModel *model);

/* As life_table_bands, with a Kannisto law in place of the ages from 95, or from the open age. */
Schedule kannisto_closed_bands(const Schedule *given, AgeRange range, LifeOptions options);
