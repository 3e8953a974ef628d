/* Checks of input, each of which raises an error that names the value. */
#pragma once

#include "core/base/runtime.h"

void check_limit(double size, double limit, const char *what);
void check_label_length(size_t bytes);
/* A count, exposure or weight: finite, not negative and not absurd. */
void check_amount(double amount, const char *what);
void check_between(double value, double low, double high, const char *what);

/* In any case of the ASCII letters. strcasecmp follows the locale, and in Turkish I and i are not a pair. */
bool is_same_word(const char *text, const char *word);
bool begins_with_word(const char *text, const char *word);

/*
 * The index of a name, in any letter case, in a table whose entries begin with their names.
 * An unknown name is an error that lists the known ones.
 */
int choose(const char *what, const char *name, const void *table, int count, size_t entry_size);
#define CHOOSE(what, name, table) choose(what, name, table, COUNT_OF(table), sizeof((table)[0]))

void check_distinct_names(const char *const *names, int count);
