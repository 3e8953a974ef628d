/* Secondary suppression among groups whose total is shown. */
#pragma once

#include <stdbool.h>

/*
 * The total less the shown groups is the sum of the hidden ones. So the next smallest groups are hidden too,
 * until two or more are, with min_deaths between them. Both arrays end in the total, which is hidden if that
 * is impossible. The deaths with no group count as a hidden group if they are few, as the total holds them.
 */
void hide_more_groups(const double *deaths, int count, double ungrouped, double min_deaths, bool *is_hidden);
