#include "core/schedules/last_age.h"

#include "core/base/arrays.h"
#include "core/schedules/weights.h"

/*
 * All of these are our own rules. In a stationary population an open band holds 1 / rate years' worth of the
 * age before it: four at 90, and two at 100. A single year holds less than one year's worth.
 */
#define MOST_YEARS_IN_ONE 1.5
#define MOST_YEARS_AT_UNIT_RATE 0.7
#define FEWEST_YEARS_IN_OPEN_BAND 2.2

/* The person-years at the age before that make the comparison a hint, and that make it a decision. */
#define EXPOSURE_FOR_HINT 20
#define EXPOSURE_FOR_DECISION 100

/* The oldest survivors are fewer than this at an age, or from EXTREME_AGE on this share of the fullest age.
 */
#define FEW_SURVIVORS 10
#define SURVIVORS_SHARE 0.01

/* A rough death rate at old ages, for a table of population alone. */
#define RATE_AT_85 0.1
#define YEARLY_RISE 0.1

/* What the decision rests on. The figures add up over schedules. */
typedef struct LastBands
{
	double age, end, width_before;
	double deaths, exposure, exposure_before;
	double fullest; /* the most exposure in a year of age */
} LastBands;

static int
last_aged_band(const Schedule *schedule)
{
	int last = schedule->count - 1;

	while (last >= 0 && isnan(schedule->ages[last]))
		last--;
	return last;
}

static LastBands
last_bands_of(const Schedule *given)
{
	const Schedule counts = on_scale_of_counts(given), *schedule = &counts;
	int last = last_aged_band(schedule);

	if (last < 0)
		return (LastBands){NAN, NAN, NAN};

	LastBands bands = {schedule->ages[last], schedule->ends[last], INFINITY, NAN, NAN, NAN};

	if (last > 0)
		bands.width_before = bands.age - schedule->ages[last - 1];
	if (schedule->kind != KIND_COUNTS)
		return bands;
	bands.deaths = schedule->deaths[last];
	bands.exposure = schedule->exposure[last];
	bands.exposure_before = last > 0 ? schedule->exposure[last - 1] : NAN;
	for (int i = 0; i < last && bands.end >= EXTREME_AGE; i++)
		bands.fullest =
		    fmax(bands.fullest, schedule->exposure[i] / (schedule->ages[i + 1] - schedule->ages[i]));
	return bands;
}

/* Equal exposures are those of made-up data, and no evidence. */
static bool
has_exposure_of_one_year(const LastBands *bands)
{
	double usual_rate = RATE_AT_85 * exp(YEARLY_RISE * (bands->age - 85));
	double rate = bands->deaths > 0 ? bands->deaths / bands->exposure : usual_rate;
	double most_years = fmin(MOST_YEARS_IN_ONE, MOST_YEARS_AT_UNIT_RATE / sqrt(rate));

	return bands->width_before == 1 && bands->exposure < most_years * bands->exposure_before &&
	       bands->exposure != bands->exposure_before;
}

static bool
holds_oldest_survivors(const LastBands *bands)
{
	double persons = bands->exposure / (bands->end - bands->age);

	return bands->end > OPEN_FROM_AGE && persons < fmax(FEW_SURVIVORS, SURVIVORS_SHARE * bands->fullest);
}

LastAge
last_age_by_number(double age, double end)
{
	if (!isnan(end))
		return isinf(end) ? LAST_OPEN_AS_GIVEN : LAST_CLOSED_AS_GIVEN;
	return age >= OPEN_FROM_AGE ? LAST_OPEN_BY_AGE : LAST_UNKNOWN;
}

static LastAge
decided(const LastBands *bands)
{
	LastAge by_number = last_age_by_number(bands->age, bands->end);

	if (by_number == LAST_CLOSED_AS_GIVEN && holds_oldest_survivors(bands))
		return LAST_OLDEST_SURVIVORS;
	if (by_number != LAST_OPEN_BY_AGE || bands->age >= EXTREME_AGE || !has_exposure_of_one_year(bands))
		return by_number;
	return bands->exposure_before >= EXPOSURE_FOR_DECISION ? LAST_CLOSED_BY_EXPOSURE : by_number;
}

LastAge
last_age_of(const Schedule *schedule)
{
	if (schedule->last_age != LAST_UNDECIDED)
		return schedule->last_age;

	LastBands bands = last_bands_of(schedule);

	return decided(&bands);
}

LastAge
decide_last_age_together(Schedule *schedules, int count)
{
	LastBands *own = NEW(LastBands, count), all = {.age = -1};
	bool has_one_end = true;

	for (int s = 0; s < count; s++)
	{
		own[s] = last_bands_of(&schedules[s]);
		if (own[s].age > all.age)
			all = (LastBands){own[s].age, own[s].end, own[s].width_before};
	}
	for (int s = 0; s < count; s++)
	{
		if (own[s].age != all.age)
			continue;
		has_one_end &= compare_numbers(own[s].end, all.end) == 0;
		all.width_before = fmin(all.width_before, own[s].width_before);
		all.deaths += own[s].deaths;
		all.exposure += own[s].exposure;
		all.exposure_before += own[s].exposure_before;
		all.fullest += own[s].fullest;
	}
	if (all.age < 0 || !has_one_end)
		return LAST_UNDECIDED;

	LastAge decision = decided(&all);

	for (int s = 0; s < count; s++)
		if (own[s].age == all.age)
			schedules[s].last_age = decision;
	return decision;
}

/* Whether the caller's to_age can be the end of a last band that was given as a number. */
static bool
may_end_at(const LastBands *bands, double to_age)
{
	bool holds_many_years = bands->exposure >= EXPOSURE_FOR_DECISION &&
	                        bands->exposure_before >= EXPOSURE_FOR_HINT &&
	                        bands->exposure > FEWEST_YEARS_IN_OPEN_BAND * bands->exposure_before;

	if (to_age == bands->age + 1 && bands->width_before == 1)
		return !holds_many_years;
	if (bands->age >= OPEN_FROM_AGE || !(to_age > bands->age))
		return false;

	/* The bands 0 and 1-4 are the one common case of a last band wider than the one before. */
	return to_age <= bands->age + bands->width_before || (bands->age == 1 && to_age == 5);
}

double
last_band_end(const Schedule *schedule, double to_age)
{
	int last = last_aged_band(schedule);

	if (last < 0 || !isnan(schedule->ends[last]))
		return last < 0 ? NAN : schedule->ends[last];

	LastBands bands = last_bands_of(schedule);
	LastAge decision = last_age_of(schedule);

	if (may_end_at(&bands, to_age))
		return to_age;
	if (decision == LAST_CLOSED_BY_EXPOSURE)
		return bands.age + 1;
	return decision == LAST_UNKNOWN ? NAN : INFINITY;
}

bool
covers_oldest_ages(const Schedule *schedule)
{
	LastAge decision = last_age_of(schedule);

	return decision == LAST_OPEN_AS_GIVEN || decision == LAST_OPEN_BY_AGE ||
	       decision == LAST_OLDEST_SURVIVORS;
}

void
require_last_end(Schedule *schedule)
{
	if (schedule->count > 0 && isnan(last_end(schedule)))
		fail_schedule(schedule, STATUS(last_age_unknown, last_age(schedule)));
}

void
open_if_nobody_is_older(Schedule *schedule)
{
	if (schedule->count == 0 || isinf(last_end(schedule)) || last_age_of(schedule) != LAST_OLDEST_SURVIVORS)
		return;
	/* Other groups or periods may have had older people. */
	while (schedule->count > 1 && schedule->exposure[schedule->count - 1] == 0 &&
	       schedule->deaths[schedule->count - 1] == 0)
		schedule->count--;
	if (last_end(schedule) <= OPEN_FROM_AGE)
		add_status(&schedule->status, STATUS(few_old_people, last_end(schedule)));
	else if (last_end(schedule) < EXTREME_AGE)
		add_status(&schedule->status, STATUS(oldest_survivors, last_end(schedule)));
	schedule->ends[schedule->count - 1] = INFINITY;
}

void
require_open_band(Schedule *schedule)
{
	require_last_end(schedule);
	open_if_nobody_is_older(schedule);
	if (schedule->count == 0 || isinf(last_end(schedule)))
		return;
	if (schedule->last_age == LAST_CLOSED_BY_EXPOSURE)
		fail_schedule(schedule, STATUS(last_age_cut, last_age(schedule), last_end(schedule)));
	else
		fail_schedule(schedule, STATUS(last_ages_missing, last_end(schedule)));
}

Status
opened_year_doubt(const Schedule *given)
{
	LastBands bands = last_bands_of(given);
	LastAge decision = last_age_of(given);
	bool is_hinted = has_exposure_of_one_year(&bands) && bands.exposure_before >= EXPOSURE_FOR_HINT;

	if (decision == LAST_OPEN_AS_GIVEN || decision == LAST_OLDEST_SURVIVORS || bands.age >= EXTREME_AGE)
		return NULL;
	return is_hinted || decision == LAST_CLOSED_BY_EXPOSURE ? STATUS(opened_single_year, bands.age) : NULL;
}

bool
may_end_on_single_year(const Schedule *schedule)
{
	LastBands bands = last_bands_of(schedule);

	return bands.exposure < FEW_SURVIVORS || has_exposure_of_one_year(&bands);
}
