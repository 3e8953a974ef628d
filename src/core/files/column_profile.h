/* What a column's heading and cells suggest, before the columns are weighed against each other. */
#pragma once

#include "core/files/layout.h"
#include "core/labels/words.h"

typedef struct ColumnProfile
{
	const char *heading; /* the lowest one that is filled */
	Words words;         /* of that heading */
	bool names_figures;  /* a heading above it is a measure, year, sex or age */

	/* Of all its cells. */
	int numbers, marks, texts, flags;
	bool is_whole, has_leading_zeros;
	double least, most;

	/* Shares of a sample of its distinct cells, totals aside. */
	int sampled;
	double periods, ages, worded_ages, sexes;
	bool has_worded_sex, has_male, has_female;
} ColumnProfile;

void profile_column(const Layout *layout, const SheetBlock *block, int position, ColumnProfile *profile);

static inline bool
is_numeric(const ColumnProfile *profile)
{
	return profile->numbers + profile->marks > 0 && profile->numbers + profile->marks >= profile->texts;
}
