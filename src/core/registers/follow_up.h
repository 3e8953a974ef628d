/* One person's stays, death and histories as spells, on each of which every history has one value. */
#pragma once

#include "core/base/runtime.h"

/* Days from `from` up to, not including, `to`. Either may be infinite. */
typedef struct Days
{
	double from, to;
} Days;

/* A value holds from its day until the next one's. Before the first, and where it is NULL, it is unknown. */
typedef struct History
{
	int count;
	double *since; /* ascending */
	const char **values;
} History;

typedef struct Person
{
	Days study;
	double died_on; /* missing if the person is not known to have died */
	int stay_count, history_count;
	const Days *stays; /* as unite_stays leaves them */
	const History *histories;
} Person;

typedef struct Spell
{
	Days days;
	bool died;
	const char **states; /* one for each history */
} Spell;

typedef struct SpellSink
{
	void (*take)(void *context, const Spell *spell);
	void *context;
} SpellSink;

/* Sorts the stays, joins those that overlap or touch, and returns how many are left. One of no length stays.
 */
int unite_stays(Days *stays, int count);

bool is_same_state(const char *a, const char *b);

/* A death has the state of the day before it if that day was observed, and otherwise that of its own day. */
void follow_up(const Person *person, SpellSink sink);
