/*
 * A basis of the null space of the published cells, by sparse Gaussian elimination. Its vectors are the
 * changes to the inner cells that leave every published cell as it is. A sensitive cell can be worked out
 * exactly when it is zero in all of them. Cells are published or withheld in the order of their places, and
 * the sensitive ones come last. The arithmetic is modulo a large prime, so that it is exact.
 */
#pragma once

#include "core/base/runtime.h"

typedef struct Entry
{
	int place;
	uint32_t amount;
} Entry;

typedef struct BasisVector
{
	Entry *entries; /* the nonzero ones, in order of place, from `first` to `end` */
	int first, end, room;
	int next; /* the next vector with the same first place, or -1 */
} BasisVector;

typedef struct NullSpace
{
	int first_sensitive, count;
	BasisVector *vectors;
	int *heads;    /* for each place, a vector whose first entry is there, or -1 */
	int *nonzeros; /* for each sensitive place, how many vectors have an entry there */
	Entry *merged;
	/*
	 * A vector that must stay in the null space, or NULL. It is dense, as merging others into a list of its
	 * many entries would take quadratic time.
	 */
	uint32_t *required_vector;
	/* All entries lie in one block, since separate blocks leave gaps that take four times their memory. */
	Entry *store;
	size_t size, used;
	double *all_entries; /* the room taken by all null spaces of the table */
	BasisVector **by_address;
} NullSpace;

NullSpace new_null_space(int places, int first_sensitive, int most_vectors, double *all_entries);
/* The entries may be in any order, and are reordered. Those at one place add up. */
void add_vector(NullSpace *space, Entry *entries, int count);

/* These take the first place that is not yet decided. */
bool publishing_discloses(const NullSpace *space, int place);
void publish_cell(NullSpace *space, int place);
void withhold_cell(NullSpace *space, int place);
