/*
 * Searching a few lists of figures for an item that is the sum of others in each. Of many items, some add up
 * by chance, so a sum counts only if its probability times the number of sums tried is small (Bonferroni's
 * bound).
 */
#pragma once

#include "core/base/runtime.h"

#define MOST_SAMPLES 8

/* Each sample has a figure, or a missing one, for every item. The first is searched, and the others confirm.
 */
typedef struct Samples
{
	int count, item_count;
	double *figures[MOST_SAMPLES];
} Samples;

typedef enum SumKind
{
	NO_SUM,
	SUM_OF_ALL_OTHERS,
	SUM_OF_RUN,  /* of the items from `first` to `last` */
	SUM_OF_PAIR, /* of those two */
	SUM_OF_MORE, /* than the items; their figures cannot show this */
	SAME_FIGURES,
	SAME_SUMS /* the items before `whole` have the same sum as the rest */
} SumKind;

typedef struct FoundSum
{
	SumKind kind;
	int whole, first, last;
} FoundSum;

FoundSum find_sum(const Samples *samples, bool seeks_same_figures);
