/* Mistakes that show only in the rows behind each cell: a population that repeats, and totals among their
 * parts. */
#pragma once

#include "core/base/accumulator.h"
#include "core/base/statuses.h"

/* What a cell keeps of its rows, as its plain figures. The last two are maxima. */
enum
{
	TRAIT_ROWS, /* those with exposure */
	TRAIT_HASHES,
	TRAIT_MOST_DEATHS,
	TRAIT_MOST_EXPOSURE,
	TRAITS
};

#define SHAPE_WITH_TRAITS(key_words, sums)                                                                   \
	{                                                                                                        \
		key_words, sums, TRAITS, 2                                                                           \
	}

static inline void
note_row(double *traits, double deaths, double exposure)
{
	uint64_t bits;

	memcpy(&bits, &exposure, sizeof bits);
	/* If each exposure comes k times, k divides the sum of their hashes. */
	if (exposure > 0)
	{
		traits[TRAIT_ROWS]++;
		traits[TRAIT_HASHES] += (int) ((bits ^ bits >> 32) * UINT64_C(0x9E3779B97F4A7C15) >> 44);
	}
	traits[TRAIT_MOST_DEATHS] = deaths > traits[TRAIT_MOST_DEATHS] ? deaths : traits[TRAIT_MOST_DEATHS];
	traits[TRAIT_MOST_EXPOSURE] =
	    exposure > traits[TRAIT_MOST_EXPOSURE] ? exposure : traits[TRAIT_MOST_EXPOSURE];
}

/*
 * Judges each set of cells that share the key words from `first_slice_word` on, such as one group's ages in
 * one period. The first two sums are deaths and exposure.
 */
Status doubts_of_rows(const Accumulator *cells, int first_slice_word);

/* The same for each group, where `owners` gives each cell's group or -1. */
Status *doubts_of_owners(const Accumulator *cells, int first_slice_word, const int *owners, int owner_count);
