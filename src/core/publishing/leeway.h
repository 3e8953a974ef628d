/*
 * The leeway that shown cells leave: a basis of the changes to the inner cells that move no shown one. A
 * secret can be worked out exactly when no such change moves it. Cells are shown or hidden in the order of
 * their places, and the secrets' places come last. The arithmetic is modulo a large prime, so that it is
 * exact.
 */
#pragma once

#include "core/base/runtime.h"

typedef struct Move
{
	int place;
	uint32_t amount;
} Move;

typedef struct Shift
{
	Move *moves; /* by place, from `first` to `end` */
	int first, end, room;
	int next; /* with the same first place, or -1 */
} Shift;

typedef struct Leeway
{
	int first_secret, count;
	Shift *shifts;
	int *heads;  /* by place: a shift whose first place it is, or -1 */
	int *movers; /* by place, for secrets: how many shifts move it */
	Move *merged;
	/* One more shift, by place, that must stay possible; or NULL. It moves so many places that merging others
	 * into a list of them would take quadratic time. */
	uint32_t *secret_shift;
	/* All shifts' moves lie in one block: in blocks of their own, the gaps take four times their memory. */
	Move *store;
	size_t size, used;
	double *all_room; /* of the shifts of all the table's leeways */
	Shift **by_address;
} Leeway;

Leeway new_leeway(int places, int first_secret, int most_shifts, double *all_room);
/* The moves may be in any order, and are reordered. Those at one place add up. */
void add_shift(Leeway *leeway, Move *moves, int count);

/* These take the first place that is not yet decided. */
bool showing_reveals(const Leeway *leeway, int place);
void show_place(Leeway *leeway, int place);
void hide_place(Leeway *leeway, int place);
