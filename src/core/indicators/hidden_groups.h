/* Secondary suppression among groups whose total is shown. */
#pragma once

#include <stdbool.h>

/*
 * The total less the shown groups is the sum of the hidden ones. So the next smallest groups are hidden too,
 * until two or more are, with min_deaths between them. Both arrays end in the total, which is hidden if that
 * is impossible.
 */
void hide_more_groups(const double *deaths, int count, double min_deaths, bool *is_hidden);
