/* A person's spells against a count of the days, and ranks with weights far out of scale. */
#include "fuzz/structured.h"

#include "core/base/arrays.h"
#include "core/registers/follow_up.h"
#include "core/registers/weighted_ranks.h"

#define DAYS 30

typedef struct Seen
{
	int times[DAYS + 1], deaths;
	const History *history;
} Seen;

static Days
take_days(void)
{
	int from = take_integer(0, DAYS);

	return (Days){from, take_integer(from, DAYS)};
}

static bool
is_within(Days days, int day)
{
	return day >= days.from && day < days.to;
}

static History
take_history(void)
{
	static const char *const states[] = {NULL, "a", "b"};
	int count = take_integer(0, 6);
	History history = {count, NEW(double, count), NEW(const char *, count)};

	for (int i = 0; i < count; i++)
	{
		history.since[i] = (i > 0 ? history.since[i - 1] : -2) + take_integer(1, 8);
		history.values[i] = states[take_integer(0, 2)];
	}
	return history;
}

static void
count_spell(void *context, const Spell *spell)
{
	Seen *seen = context;

	seen->deaths += spell->died;
	for (int day = (int) spell->days.from; day < spell->days.to; day++)
	{
		int changes = count_below(day + 0.5, seen->history->since, seen->history->count);

		insist(is_same_state(spell->states[0], changes > 0 ? seen->history->values[changes - 1] : NULL));
		seen->times[day]++;
	}
}

static void
try_follow_up(void)
{
	int count = take_integer(0, 5);
	Days *stays = NEW(Days, count);
	History history = take_history();
	Seen seen = {.history = &history};

	for (int i = 0; i < count; i++)
		stays[i] = take_days();

	Days *united = memcpy(NEW(Days, count), stays, count * sizeof(Days)), study = take_days();
	double died_on = take_integer(0, 1) ? (double) take_integer(0, DAYS) : NAN;

	follow_up(&(Person){study, died_on, unite_stays(united, count), 1, united, &history},
	          (SpellSink){count_spell, &seen});
	insist(seen.deaths <= !isnan(died_on));
	for (int day = 0; day <= DAYS; day++)
	{
		bool is_resident = false;

		for (int i = 0; i < count; i++)
			is_resident |= is_within(stays[i], day);
		insist(seen.times[day] == (is_resident && is_within(study, day) && !(day >= died_on)));
	}
}

static void
try_ranks(void)
{
	int count = take_integer(1, 12), groups = take_integer(1, 10);
	double *values = NEW(double, count), *weights = NEW(double, count);
	WeightedPlace *places = NEW(WeightedPlace, count);

	for (int i = 0; i < count; i++)
	{
		values[i] = take_integer(0, 6);
		weights[i] = take_amount(1);
	}
	set_weighted_places(values, weights, count, places);
	for (int i = 0; i < count && !isnan(places[i].below); i++)
	{
		int group = weighted_group(places[i], groups);

		insist(weighted_rank(places[i]) >= 0 && weighted_rank(places[i]) <= 1);
		insist(group >= 1 && group <= groups);
		for (int other = 0; other < count; other++)
			insist(values[other] > values[i] || weighted_group(places[other], groups) <= group);
	}
}

void
run_target(const char *text)
{
	try_follow_up();
	try_ranks();
}
