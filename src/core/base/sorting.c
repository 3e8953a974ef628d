#include "core/base/sorting.h"

#define FEW_VALUES 300
#define DIGIT_BITS 11
#define DIGITS 3

/* In place, quick on a few values, and fair on many. */
static void
shell_sort(const double *values, int *order, int count)
{
	static const int gaps[] = {19930, 8858, 3937, 1750, 701, 301, 132, 57, 23, 10, 4, 1};

	for (int k = 0; k < COUNT_OF(gaps); k++)
		for (int gap = gaps[k], i = gap; i < count; i++)
		{
			int moved = order[i], j = i;

			for (; j >= gap && values[order[j - gap]] > values[moved]; j -= gap)
				order[j] = order[j - gap];
			order[j] = moved;
		}
}

/* A radix sort by each value's place within their range. An item is that place, and then the value's index.
 */
static void
sort_by_places(const double *values, int *order, int count, double least, double range)
{
	Scratch *scratch = scratch_open();
	uint64_t *items = NEW(uint64_t, count), *sorted = NEW(uint64_t, count), mask = (1 << DIGIT_BITS) - 1;

	for (int i = 0; i < count; i++)
		items[i] = (uint64_t) ((values[i] - least) / range * UINT32_MAX) << 31 | i;
	for (int shift = 31; shift < 31 + DIGITS * DIGIT_BITS; shift += DIGIT_BITS)
	{
		int starts[(1 << DIGIT_BITS) + 1] = {0};
		uint64_t *emptied = items;

		for (int i = 0; i < count; i++)
			starts[(items[i] >> shift & mask) + 1]++;
		for (uint64_t digit = 0; digit < mask; digit++)
			starts[digit + 1] += starts[digit];
		for (int i = 0; i < count; i++)
			sorted[starts[items[i] >> shift & mask]++] = items[i];
		items = sorted;
		sorted = emptied;
	}
	for (int i = 0; i < count; i++)
		order[i] = (int) (items[i] & INT32_MAX);
	scratch_close(scratch);
}

/* By insertion, which gives up if more than the odd value is out of place. */
static bool
mend_order(const double *values, int *order, int count)
{
	int moves = 0;

	for (int i = 1; i < count && moves <= count; i++)
	{
		int moved = order[i], j = i;

		for (; j > 0 && values[order[j - 1]] > values[moved]; j--, moves++)
			order[j] = order[j - 1];
		order[j] = moved;
	}
	return moves <= count;
}

void
restore_order(const double *values, int *order, int count)
{
	double least = INFINITY, most = -INFINITY, sum = 0;

	for (int i = 0; i < count && count > FEW_VALUES; i++)
	{
		least = values[i] < least ? values[i] : least;
		most = values[i] > most ? values[i] : most;
		sum += values[i];
	}
	if (most > least && isfinite(most - least + sum))
	{
		sort_by_places(values, order, count, least, most - least);
		if (mend_order(values, order, count))
			return;
	}
	shell_sort(values, order, count);
}
