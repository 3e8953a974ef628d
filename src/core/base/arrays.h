/* Arrays of numbers: making, summing, sorting and searching them. */
#pragma once

#include "core/base/runtime.h"

double *filled(size_t count, double value);
double *copy_of(const double *values, size_t count);
double sum_of(const double *values, int count);
double dot(const double *a, const double *b, int count);
/* The indices that put the values in ascending order, ties as they stand. */
int *ascending_order(const double *values, int count);
/* The same for names, by their bytes. */
int *order_by_name(const char *const *names, int count);
/* Sorts in place, drops repeats, and returns how many are left. */
int sort_distinct(double *values, int count);
/* In place, by their bytes. */
void sort_names(const char **names, int count);
/* How many of the ascending values are lower. */
int count_below(double value, const double *sorted, int count);
/* The position of a value in ascending values, or -1. */
int position_of(double value, const double *sorted, int count);
int position_of_name(const char *name, const char *const *names, int count);
/* The position of each name among the others, or -1. */
int *match_names(const char *const *names, int count, const char *const *others, int other_count);

/* Returns log(exp(a) + exp(b)), with no overflow. */
static inline double
log_sum_exp(double a, double b)
{
	return fmax(a, b) + log1p(exp(-fabs(a - b)));
}

/* Orders numbers, with missing ones last. */
static inline int
compare_numbers(double a, double b)
{
	if (isnan(a) || isnan(b))
		return (isnan(a) != 0) - (isnan(b) != 0);
	return (a > b) - (a < b);
}

static inline double
square(double x)
{
	return x * x;
}

/* Unlike fmin and fmax, this keeps a missing value missing. */
static inline double
clamp(double x, double low, double high)
{
	if (x < low)
		return low;
	return x > high ? high : x;
}
