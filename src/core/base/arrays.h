/* Small helpers for checks, statuses and arrays. */
#pragma once

#include "core/base/runtime.h"

void check_limit(double size, double limit, const char *what);
/* A count, exposure or weight: finite, not negative and not absurd. */
void check_amount(double amount, const char *what);
void check_between(double value, double low, double high, const char *what);

/*
 * The index of a name, in any letter case, in a table whose entries begin with their names.
 * An unknown name is an error that lists the known ones.
 */
int choose(const char *what, const char *name, const void *table, int count, size_t entry_size);
#define CHOOSE(what, name, table) choose(what, name, table, COUNT_OF(table), sizeof((table)[0]))

void check_distinct_names(const char *const *names, int count);

/* Appends a note, if there is one and the status does not hold it yet. */
void add_status(const char **status, const char *note);

/* A list of names for a message, which counts those that it has no room to show. */
typedef struct NameList
{
	const char *shown;
	int count;
} NameList;

void name_list_add(NameList *list, const char *name);
const char *name_list_text(const NameList *list);

/* The statuses of several groups, each after the names of those that have it. */
typedef struct GroupNotes
{
	int count, others;
	const char *notes[3];
	NameList names[3];
} GroupNotes;

void add_group_note(GroupNotes *notes, const char *name, const char *note);
const char *group_notes_text(const GroupNotes *notes);

double *filled(size_t count, double value);
double *copy_of(const double *values, size_t count);
double sum_of(const double *values, int count);
double dot(const double *a, const double *b, int count);
/* The indices that put the values in ascending order, ties as they stand. */
int *ascending_order(const double *values, int count);
/* Sorts in place, drops repeats, and returns how many are left. */
int sort_distinct(double *values, int count);
/* The position of a value in ascending values, or -1. */
int position_of(double value, const double *sorted, int count);
int position_of_name(const char *name, const char *const *names, int count);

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
