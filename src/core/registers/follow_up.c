#include "core/registers/follow_up.h"

#include <string.h>

#include "core/base/arrays.h"

static int
compare_stays(const void *a, const void *b, void *context)
{
	return compare_numbers(((const Days *) a)->from, ((const Days *) b)->from);
}

int
unite_stays(Days *stays, int count)
{
	int kept = 0;

	core_sort(stays, count, sizeof(Days), compare_stays, NULL);
	for (int i = 0; i < count; i++)
		if (kept > 0 && stays[i].from <= stays[kept - 1].to)
			stays[kept - 1].to = fmax(stays[kept - 1].to, stays[i].to);
		else
			stays[kept++] = stays[i];
	return kept;
}

bool
is_same_state(const char *a, const char *b)
{
	return a == b || (a && b && strcmp(a, b) == 0);
}

/* A place in each history, as in a merge, and the values there. */
typedef struct Walk
{
	const Person *person;
	int *next;
	const char **states;
} Walk;

/* Takes up all changes up to and on this day. */
static void
advance_to(Walk *walk, double day)
{
	for (int h = 0; h < walk->person->history_count; h++)
	{
		const History *history = &walk->person->histories[h];

		for (; walk->next[h] < history->count && history->since[walk->next[h]] <= day; walk->next[h]++)
			walk->states[h] = history->values[walk->next[h]];
	}
}

/* The next day on which a history takes another value. */
static double
next_change(Walk *walk)
{
	double day = INFINITY;

	for (int h = 0; h < walk->person->history_count; h++)
	{
		const History *history = &walk->person->histories[h];

		while (walk->next[h] < history->count &&
		       is_same_state(history->values[walk->next[h]], walk->states[h]))
			walk->next[h]++;
		if (walk->next[h] < history->count)
			day = fmin(day, history->since[walk->next[h]]);
	}
	return day;
}

/* Gives at least one spell, which may have no length. */
static void
split_at_changes(Walk *walk, Days observed, bool ends_in_death, SpellSink sink)
{
	double day = observed.from;

	do
	{
		core_check_cancel();
		advance_to(walk, day);

		double end = fmin(next_change(walk), observed.to);

		sink.take(sink.context, &(Spell){{day, end}, ends_in_death && end == observed.to, walk->states});
		day = end;
	} while (day < observed.to);
}

void
follow_up(const Person *person, SpellSink sink)
{
	Walk walk = {person, NEW(int, person->history_count), NEW(const char *, person->history_count)};
	double died_on = person->died_on;
	bool dies_in_study = died_on >= person->study.from && died_on < person->study.to;

	for (const Days *stay = person->stays; stay < person->stays + person->stay_count; stay++)
	{
		Days observed = {fmax(stay->from, person->study.from),
		                 fmin(fmin(stay->to, person->study.to), died_on)};

		/* Registers close a stay on the day of death, so that day still belongs to it. */
		bool ends_in_death = dies_in_study && died_on >= stay->from && died_on <= stay->to;

		if (observed.from < observed.to || ends_in_death)
			split_at_changes(&walk, observed, ends_in_death, sink);
	}
}
