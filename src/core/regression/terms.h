/* The language of model terms, as in R: age + factor(education, ref = 'high') + sex*region + I(age^2). */
#pragma once

#include "core/base/limits.h"
#include "core/base/runtime.h"

/* A model's linear predictors: the level, and a Gompertz hazard's slope. */
#define PARTS 2

typedef struct Columns
{
	int count;
	const char **names;
	bool *is_number;
} Columns;

typedef struct Variable
{
	int column;
	const char *name, *label; /* of its column, and of its coefficient */
	bool is_factor;
	bool is_absorbed; /* a factor that is fitted, but is in no term and has no coefficients */
	int power;        /* of a number: it enters as (value - shift) to this power */
	double shift;
	const char *reference; /* as the terms give it, or NULL */
	int category_count;
	const char **categories; /* from the data, with the reference first */
} Variable;

/* A term is a set of variables, a bit each. */
typedef struct TermList
{
	int count;
	uint64_t terms[MAX_TERMS + 1];
} TermList;

typedef struct Terms
{
	int variable_count, part_count;
	Variable variables[MAX_VARIABLES + 1];
	TermList parts[PARTS]; /* without the intercept, and main effects first */
} Terms;

/* Adds a part. A mistake is an error that shows its place. */
void parse_terms(Terms *terms, const char *text, const Columns *columns);
/* The absorbed variable, or -1. */
int absorbed_variable(const Terms *terms);
void refuse_absorbed(const Terms *terms);

static inline double
variable_value(const Variable *number, double value)
{
	return number->power == 1 ? value - number->shift : pow(value - number->shift, number->power);
}
