/* Each series of ages in a table: where its open band starts, and which of its bands are sums of others. */
#pragma once

#include "core/files/table.h"

void settle_bands(Table *table, const FileOptions *options, Findings *findings);
/* With the start of an open band that the label leaves out. */
AgeLabel band_of_figure(const Table *table, const Figure *figure);
/* The last age, if it is a single one whose figures are at least so many times those of the age before it. */
const Category *heavy_last_age(const Table *table, double times);
