/* Checks of input, each of which raises an error that names the value. */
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
