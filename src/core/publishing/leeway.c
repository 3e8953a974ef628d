#include "core/publishing/leeway.h"

#include "core/base/checks.h"

#define PRIME 2147483647u
#define MOST_MOVES 60000000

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

Leeway
new_leeway(int places, int first_secret, int most_shifts, double *all_room)
{
	Leeway leeway = {
	    .first_secret = first_secret,
	    .shifts = NEW(Shift, most_shifts),
	    .heads = NEW(int, places),
	    .movers = NEW(int, places),
	    .merged = NEW(Move, places),
	    .store = NEW(Move, 1),
	    .all_room = all_room,
	    .by_address = NEW(Shift *, most_shifts),
	};

	memset(leeway.heads, -1, places * sizeof(int));
	return leeway;
}

static void
queue_shift(Leeway *leeway, int index)
{
	Shift *shift = &leeway->shifts[index];

	if (shift->first == shift->end)
		return;
	shift->next = leeway->heads[shift->moves[shift->first].place];
	leeway->heads[shift->moves[shift->first].place] = index;
}

static int
compare_addresses(const void *a, const void *b, void *context)
{
	const Move *left = (*(Shift *const *) a)->moves, *right = (*(Shift *const *) b)->moves;

	return (left > right) - (left < right);
}

/* Closes the gaps in the store, and leaves room for so many more moves, and a quarter over. */
static void
compact_store(Leeway *leeway, int more)
{
	Shift **kept = leeway->by_address;
	int count = 0;

	for (int s = 0; s < leeway->count; s++)
		if (leeway->shifts[s].moves)
			kept[count++] = &leeway->shifts[s];
	core_sort(kept, count, sizeof(Shift *), compare_addresses, NULL);
	leeway->used = 0;
	for (int s = 0; s < count; s++)
	{
		core_check_cancel();
		memmove(leeway->store + leeway->used, kept[s]->moves, kept[s]->end * sizeof(Move));
		leeway->used += kept[s]->room;
	}

	size_t needed = leeway->used + more, wanted = needed + needed / 4 + leeway->count;

	if (wanted > leeway->size)
	{
		leeway->store = core_resize(leeway->store, wanted, sizeof(Move));
		leeway->size = wanted;
	}

	Move *start = leeway->store;

	for (int s = 0; s < count; s++)
	{
		kept[s]->moves = start;
		start += kept[s]->room;
	}
}

static void
release_moves(Leeway *leeway, Shift *shift)
{
	*leeway->all_room -= shift->room;
	shift->moves = NULL;
	shift->room = 0;
}

static void
set_moves(Leeway *leeway, Shift *shift, int count)
{
	if (count > shift->room)
	{
		release_moves(leeway, shift);
		shift->room = count + count / 4;
		*leeway->all_room += shift->room;
		check_limit(*leeway->all_room, MOST_MOVES, "links between the cells of a table");
		if (leeway->used + shift->room > leeway->size)
			compact_store(leeway, shift->room);
		shift->moves = leeway->store + leeway->used;
		leeway->used += shift->room;
	}
	if (count > 0)
		memcpy(shift->moves, leeway->merged, count * sizeof(Move));
	shift->first = 0;
	shift->end = count;
}

static int
compare_moves(const void *a, const void *b, void *context)
{
	return ((const Move *) a)->place - ((const Move *) b)->place;
}

void
add_shift(Leeway *leeway, Move *moves, int count)
{
	int kept = 0;

	core_sort(moves, count, sizeof(Move), compare_moves, NULL);
	for (int i = 0; i < count; i++)
		if (kept > 0 && leeway->merged[kept - 1].place == moves[i].place)
			leeway->merged[kept - 1].amount += moves[i].amount;
		else
		{
			leeway->merged[kept++] = moves[i];
			leeway->movers[moves[i].place]++;
		}
	set_moves(leeway, &leeway->shifts[leeway->count], kept);
	queue_shift(leeway, leeway->count++);
}

static uint32_t
amount_at_place(const Shift *shift, int place)
{
	int low = shift->first, high = shift->end - 1;

	while (low < high)
	{
		int middle = (low + high) / 2;

		if (shift->moves[middle].place < place)
			low = middle + 1;
		else
			high = middle;
	}
	return shift->moves[low].place == place ? shift->moves[low].amount : 0;
}

/* Of two shifts, the one that is better added to others: it is shorter, or else stays in play for longer. */
static bool
is_better_pivot(const Shift *a, const Shift *b)
{
	if (a->end - a->first != b->end - b->first)
		return a->end - a->first < b->end - b->first;
	for (int i = 1; i < a->end - a->first; i++)
		if (a->moves[a->first + i].place != b->moves[b->first + i].place)
			return a->moves[a->first + i].place > b->moves[b->first + i].place;
	return false;
}

/* Counts the shifts that move the place, too. */
static int
pivot_at(const Leeway *leeway, int place, int *count)
{
	int best = leeway->heads[place];

	*count = 0;
	for (int s = best; s >= 0; s = leeway->shifts[s].next, ++*count)
		if (s != best && is_better_pivot(&leeway->shifts[s], &leeway->shifts[best]))
			best = s;
	return best;
}

/* A secret is revealed if every shift moves it in one proportion to the cell. */
bool
showing_reveals(const Leeway *leeway, int place)
{
	int count, best = pivot_at(leeway, place, &count);

	if (best < 0)
		return leeway->secret_shift && leeway->secret_shift[place] != 0;

	const Shift *pivot = &leeway->shifts[best];

	for (int i = pivot->end - 1; pivot->moves[i].place >= leeway->first_secret; i--)
	{
		Move secret = pivot->moves[i];
		bool follows = leeway->movers[secret.place] == count;

		for (int s = leeway->heads[place]; s >= 0 && follows; s = leeway->shifts[s].next)
		{
			const Shift *other = &leeway->shifts[s];

			follows = times(amount_at_place(other, secret.place), pivot->moves[pivot->first].amount) ==
			          times(secret.amount, other->moves[other->first].amount);
		}
		if (follows)
			return true;
	}
	return false;
}

/* Adds a multiple of the pivot. Their first moves are known to cancel. */
static void
add_multiple(Leeway *leeway, Shift *shift, const Shift *pivot, uint32_t factor)
{
	const Move *own = shift->moves + shift->first + 1, *end = shift->moves + shift->end;
	int count = 0;

	core_check_cancel();
	for (const Move *added = pivot->moves + pivot->first + 1; added < pivot->moves + pivot->end; added++)
	{
		while (own < end && own->place < added->place)
			leeway->merged[count++] = *own++;

		bool had_it = own < end && own->place == added->place;
		uint32_t amount = (times(factor, added->amount) + (had_it ? own++->amount : 0)) % PRIME;

		leeway->movers[added->place] += (amount != 0) - had_it;
		if (amount != 0)
			leeway->merged[count++] = (Move){added->place, amount};
	}
	while (own < end)
		leeway->merged[count++] = *own++;
	set_moves(leeway, shift, count);
}

static void
add_to_secret_shift(uint32_t *amounts, const Shift *pivot, uint32_t factor)
{
	for (const Move *move = pivot->moves + pivot->first; move < pivot->moves + pivot->end; move++)
		amounts[move->place] = (amounts[move->place] + times(factor, move->amount)) % PRIME;
}

void
show_place(Leeway *leeway, int place)
{
	int count, best = pivot_at(leeway, place, &count);

	if (best < 0)
		return;

	Shift *pivot = &leeway->shifts[best];
	uint32_t unit = PRIME - reciprocal(pivot->moves[pivot->first].amount);

	for (int s = leeway->heads[place], next; s >= 0; s = next)
	{
		Shift *shift = &leeway->shifts[s];

		next = shift->next;
		if (s == best)
			continue;
		add_multiple(leeway, shift, pivot, times(unit, shift->moves[shift->first].amount));
		queue_shift(leeway, s);
	}
	if (leeway->secret_shift)
		add_to_secret_shift(leeway->secret_shift, pivot, times(unit, leeway->secret_shift[place]));
	for (int i = pivot->first; i < pivot->end; i++)
		leeway->movers[pivot->moves[i].place]--;
	release_moves(leeway, pivot);
}

void
hide_place(Leeway *leeway, int place)
{
	for (int s = leeway->heads[place], next; s >= 0; s = next)
	{
		next = leeway->shifts[s].next;
		leeway->shifts[s].first++;
		queue_shift(leeway, s);
	}
}
