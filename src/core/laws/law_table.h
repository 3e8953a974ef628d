/* The table of mortality laws: each one's formula, bounds and starts. */
#pragma once

#include "core/laws/dual.h"

typedef enum LawForm
{
	FORM_HAZARD,
	FORM_CUMULATIVE, /* the hazard's integral */
	FORM_YEARLY      /* -log(1 - q) at whole ages; the hazard is even within each year */
} LawForm;

/* How groups may differ in a joint fit. */
typedef enum Role
{
	LEVEL = 1,
	INFANT = 2,
	ADULT = 4,
	OLD = 8
} Role;

#define ROLES 4

typedef struct LawParameter
{
	const char *name;
	double lower, upper;
	/* It is fitted on a scale that is linear up to this far above its lower bound and logarithmic beyond;
	 * zero for linear throughout. */
	double knee;
	int roles;
} LawParameter;

/*
 * A start gives each parameter as a number or a name, perhaps times a number ("infant*4"). A name is a
 * parameter of the parent law's fit, or one of the data's features in starts.c; "log:" takes its logarithm.
 * A start that sets a law equal to its parent keeps it from ever fitting worse.
 */
typedef struct LawStart
{
	const char *parent, *values;
} LawStart;

typedef struct LawAge
{
	double age, log_age, standard_logit;
} LawAge;

/* A law's parameters, and the logarithms of those that are positive. */
typedef struct LawPoint
{
	Dual p[LAW_PARAMETERS], logs[LAW_PARAMETERS];
} LawPoint;

#define MOST_STARTS 16

typedef struct Law
{
	const char *name, *formula, *source;
	double from_age, to_age; /* its usable ages */
	LawForm form;
	Dual (*at)(const Dual *p, const Dual *logs, LawAge x);
	LawParameter parameters[LAW_PARAMETERS + 1];
	LawStart starts[MOST_STARTS + 1];
	bool infinite_at_birth, relational;
} Law;

/* The relational ones come last. */
extern const Law laws[];
extern const int law_count, standalone_law_count;

const Law *find_law(const char *name, bool or_relational);
int parameter_count(const Law *law);
/* The relational law with 1, 2 or, if allowed, 4 parameters. */
const Law *relation_with(int parameters, bool allow_four);

/* Whether a parameter belongs to the standard, and is not fitted. */
static inline bool
is_held(const Law *law, int parameter)
{
	return law->relational && parameter == 4;
}

/* A set of roles from a list such as "level, old". */
int parse_roles(const char *list);
