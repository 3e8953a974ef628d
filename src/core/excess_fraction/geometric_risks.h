/* The excess fraction among groups with no natural reference, free of the bias from chance (Hannerz 2023,
 * section 3.3). */
#pragma once

#include "core/base/simulation.h"

typedef enum ExcessLimits
{
	EXCESS_PUBLISHED, /* the chi-square's quantiles at the estimate, mapped through its mean */
	EXCESS_INVERSION  /* the fractions that the observed chi-square does not reject */
} ExcessLimits;

typedef struct ExcessFraction
{
	double value, lower, upper, naive, chi_square, p_value, mc_error;
	Status status;
} ExcessFraction;

ExcessFraction excess_fraction(const double *observed, const double *expected, int count, ExcessLimits method,
                               Simulation simulation);
/* The mean of Pearson's chi-square at a true excess fraction; missing for fewer than two groups. */
double expected_chi_square(const double *expected, int count, double fraction, Simulation simulation);
ExcessFraction no_excess_fraction(Status status);
void check_expected_count(double expected);

/* Checked, and in ascending order, so that the order of the rows cannot show. */
double *sorted_expected(const double *expected, int count);
void shuffle_into(double *shuffled, const double *values, int count, const gsl_rng *random);
