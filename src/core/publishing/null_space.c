#include "core/publishing/null_space.h"

#include "core/base/checks.h"

#define PRIME 2147483647u
#define MOST_ENTRIES 60000000

static inline uint32_t
times(uint32_t a, uint32_t b)
{
	return (uint32_t) ((uint64_t) a * b % PRIME);
}

/* By Fermat's little theorem. One and minus one, by far the commonest, are their own. */
static uint32_t
reciprocal(uint32_t a)
{
	uint32_t result = 1;

	if (a == 1 || a == PRIME - 1)
		return a;
	for (uint32_t power = PRIME - 2; power > 0; power >>= 1, a = times(a, a))
		result = power & 1 ? times(result, a) : result;
	return result;
}

NullSpace
new_null_space(int places, int first_sensitive, int most_vectors, double *all_entries)
{
	NullSpace space = {
	    .first_sensitive = first_sensitive,
	    .vectors = NEW(BasisVector, most_vectors),
	    .heads = NEW(int, places),
	    .nonzeros = NEW(int, places),
	    .merged = NEW(Entry, places),
	    .store = NEW(Entry, 1),
	    .all_entries = all_entries,
	    .by_address = NEW(BasisVector *, most_vectors),
	};

	memset(space.heads, -1, places * sizeof(int));
	return space;
}

static void
queue_vector(NullSpace *space, int index)
{
	BasisVector *vector = &space->vectors[index];

	if (vector->first == vector->end)
		return;
	vector->next = space->heads[vector->entries[vector->first].place];
	space->heads[vector->entries[vector->first].place] = index;
}

static int
compare_addresses(const void *a, const void *b, void *context)
{
	const Entry *left = (*(BasisVector *const *) a)->entries, *right = (*(BasisVector *const *) b)->entries;

	return (left > right) - (left < right);
}

/* Closes the gaps in the store, and leaves room for so many more entries and a quarter over. */
static void
compact_store(NullSpace *space, int more)
{
	BasisVector **kept = space->by_address;
	int count = 0;

	for (int s = 0; s < space->count; s++)
		if (space->vectors[s].entries)
			kept[count++] = &space->vectors[s];
	core_sort(kept, count, sizeof(BasisVector *), compare_addresses, NULL);
	space->used = 0;
	for (int s = 0; s < count; s++)
	{
		core_check_cancel();
		memmove(space->store + space->used, kept[s]->entries, kept[s]->end * sizeof(Entry));
		space->used += kept[s]->room;
	}

	size_t needed = space->used + more, wanted = needed + needed / 4 + space->count;

	if (wanted > space->size)
	{
		space->store = core_resize(space->store, wanted, sizeof(Entry));
		space->size = wanted;
	}

	Entry *start = space->store;

	for (int s = 0; s < count; s++)
	{
		kept[s]->entries = start;
		start += kept[s]->room;
	}
}

static void
release_entries(NullSpace *space, BasisVector *vector)
{
	*space->all_entries -= vector->room;
	vector->entries = NULL;
	vector->room = 0;
}

static void
set_entries(NullSpace *space, BasisVector *vector, int count)
{
	if (count > vector->room)
	{
		release_entries(space, vector);
		vector->room = count + count / 4;
		*space->all_entries += vector->room;
		check_limit(*space->all_entries, MOST_ENTRIES, "links between the cells of a table");
		if (space->used + vector->room > space->size)
			compact_store(space, vector->room);
		vector->entries = space->store + space->used;
		space->used += vector->room;
	}
	if (count > 0)
		memcpy(vector->entries, space->merged, count * sizeof(Entry));
	vector->first = 0;
	vector->end = count;
}

static int
compare_entries(const void *a, const void *b, void *context)
{
	return ((const Entry *) a)->place - ((const Entry *) b)->place;
}

void
add_vector(NullSpace *space, Entry *entries, int count)
{
	int kept = 0;

	core_sort(entries, count, sizeof(Entry), compare_entries, NULL);
	for (int i = 0; i < count; i++)
		if (kept > 0 && space->merged[kept - 1].place == entries[i].place)
			space->merged[kept - 1].amount += entries[i].amount;
		else
		{
			space->merged[kept++] = entries[i];
			space->nonzeros[entries[i].place]++;
		}
	set_entries(space, &space->vectors[space->count], kept);
	queue_vector(space, space->count++);
}

static uint32_t
amount_at_place(const BasisVector *vector, int place)
{
	int low = vector->first, high = vector->end - 1;

	while (low < high)
	{
		int middle = (low + high) / 2;

		if (vector->entries[middle].place < place)
			low = middle + 1;
		else
			high = middle;
	}
	return vector->entries[low].place == place ? vector->entries[low].amount : 0;
}

/*
 * The better pivot is the shorter vector, which causes less fill-in, or else the one whose entries come
 * later.
 */
static bool
is_better_pivot(const BasisVector *a, const BasisVector *b)
{
	if (a->end - a->first != b->end - b->first)
		return a->end - a->first < b->end - b->first;
	for (int i = 1; i < a->end - a->first; i++)
		if (a->entries[a->first + i].place != b->entries[b->first + i].place)
			return a->entries[a->first + i].place > b->entries[b->first + i].place;
	return false;
}

/* Also counts the vectors that have an entry at the place. */
static int
pivot_at(const NullSpace *space, int place, int *count)
{
	int best = space->heads[place];

	*count = 0;
	for (int s = best; s >= 0; s = space->vectors[s].next, ++*count)
		if (s != best && is_better_pivot(&space->vectors[s], &space->vectors[best]))
			best = s;
	return best;
}

/* A sensitive cell is disclosed if, in every vector, it is the same multiple of the cell at this place. */
bool
publishing_discloses(const NullSpace *space, int place)
{
	int count, best = pivot_at(space, place, &count);

	if (best < 0)
		return space->required_vector && space->required_vector[place] != 0;

	const BasisVector *pivot = &space->vectors[best];

	for (int i = pivot->end - 1; pivot->entries[i].place >= space->first_sensitive; i--)
	{
		Entry sensitive = pivot->entries[i];
		bool follows = space->nonzeros[sensitive.place] == count;

		for (int s = space->heads[place]; s >= 0 && follows; s = space->vectors[s].next)
		{
			const BasisVector *other = &space->vectors[s];

			follows = times(amount_at_place(other, sensitive.place), pivot->entries[pivot->first].amount) ==
			          times(sensitive.amount, other->entries[other->first].amount);
		}
		if (follows)
			return true;
	}
	return false;
}

/* Adds a multiple of the pivot. Their first entries are known to cancel. */
static void
add_multiple(NullSpace *space, BasisVector *vector, const BasisVector *pivot, uint32_t factor)
{
	const Entry *own = vector->entries + vector->first + 1, *end = vector->entries + vector->end;
	int count = 0;

	core_check_cancel();
	for (const Entry *added = pivot->entries + pivot->first + 1; added < pivot->entries + pivot->end; added++)
	{
		while (own < end && own->place < added->place)
			space->merged[count++] = *own++;

		bool had_it = own < end && own->place == added->place;
		uint32_t amount = (times(factor, added->amount) + (had_it ? own++->amount : 0)) % PRIME;

		space->nonzeros[added->place] += (amount != 0) - had_it;
		if (amount != 0)
			space->merged[count++] = (Entry){added->place, amount};
	}
	while (own < end)
		space->merged[count++] = *own++;
	set_entries(space, vector, count);
}

static void
add_to_required_vector(uint32_t *amounts, const BasisVector *pivot, uint32_t factor)
{
	for (const Entry *entry = pivot->entries + pivot->first; entry < pivot->entries + pivot->end; entry++)
		amounts[entry->place] = (amounts[entry->place] + times(factor, entry->amount)) % PRIME;
}

void
publish_cell(NullSpace *space, int place)
{
	int count, best = pivot_at(space, place, &count);

	if (best < 0)
		return;

	BasisVector *pivot = &space->vectors[best];
	uint32_t unit = PRIME - reciprocal(pivot->entries[pivot->first].amount);

	for (int s = space->heads[place], next; s >= 0; s = next)
	{
		BasisVector *vector = &space->vectors[s];

		next = vector->next;
		if (s == best)
			continue;
		add_multiple(space, vector, pivot, times(unit, vector->entries[vector->first].amount));
		queue_vector(space, s);
	}
	if (space->required_vector)
		add_to_required_vector(space->required_vector, pivot, times(unit, space->required_vector[place]));
	for (int i = pivot->first; i < pivot->end; i++)
		space->nonzeros[pivot->entries[i].place]--;
	release_entries(space, pivot);
}

void
withhold_cell(NullSpace *space, int place)
{
	for (int s = space->heads[place], next; s >= 0; s = next)
	{
		next = space->vectors[s].next;
		space->vectors[s].first++;
		queue_vector(space, s);
	}
}
