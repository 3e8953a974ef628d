#include "core/schedules/band_checks.h"

#include <stdlib.h>

#include "core/base/arrays.h"
#include "core/base/statuses.h"
#include "core/schedules/last_age.h"
#include "core/base/sum_of_others.h"
#include "core/schedules/weights.h"

/* These rules are our own. test/sql/real_mistakes.sql tries them on real tables, with and without mistakes.
 */

/* Less exposure, or fewer deaths, than these show no shape. */
#define LITTLE_EXPOSURE 20
#define FEW_DEATHS 20
/* None where so many are expected happens once in three thousand. */
#define MANY_EXPECTED 8

/* Between two ages with so many people, an age with nobody is no chance. */
#define SURELY_PEOPLED 50

/* The highest believable rates a person-year: below OLD_AGE, in one band or among the old, and as a given
 * rate. */
#define OLD_AGE 90
#define HIGHEST_RATE 1
#define HIGHEST_BAND_RATE 2
#define HIGHEST_GIVEN_OLD_RATE 8

/* With fewer bands, one of them may well hold half of everything. */
#define FEWEST_BANDS_FOR_TOTAL 4

/* A first band with this share of the second's exposure holds age 0 alone. */
#define LONE_INFANTS_SHARE 0.3

/* The weight of the younger neighbour in the exposure that is usual between two narrow bands. */
#define YOUNGER_WEIGHT 0.75

/* A neighbour's rate is sought within so many bands, and lowered by three standard errors of a count's root.
 */
#define NEIGHBOUR_REACH 10
#define ROOT_MARGIN 1.5

/* The deaths that are due in all empty bands together. */
#define MANY_EXPECTED_IN_ALL 12

/* From this age on, one with so many times its neighbours' exposure holds an open band. */
#define LOWEST_OPEN_AGE 65
#define OPEN_BAND_EXCESS 2.2

/* All causes together have a higher rate than this from 80 on. That of a single cause may well fall with age.
 */
#define LOWEST_OLD_RATE 0.05

static double
width_of(const Schedule *all, int i)
{
	return all->ends[i] - all->ages[i];
}

static double
density_of(const Schedule *all, int i)
{
	return all->exposure[i] / width_of(all, i);
}

Status
swapped_doubt(double deaths, double exposure, double most_plausible_rate)
{
	if (!(deaths >= FEW_DEATHS && exposure > 0 && deaths > most_plausible_rate * exposure))
		return NULL;
	return STATUS(swapped_columns, deaths / exposure);
}

/* Infants' first days, and the oldest ages, can have rates above one. */
static Status
too_high(BandView view)
{
	const Schedule *all = view.all;
	Status in_one_band = NULL;
	double deaths[2] = {0}, exposure[2] = {0};

	for (int i = view.first; i < view.end; i++)
	{
		bool is_old = all->ages[i] >= OLD_AGE;

		if (width_of(all, i) < 1)
			continue;
		if (all->kind == KIND_RATES && all->deaths[i] > (is_old ? HIGHEST_GIVEN_OLD_RATE : HIGHEST_RATE) &&
		    all->ages[i] < EXTREME_AGE)
			return STATUS(rate_too_high, all->ages[i], all->deaths[i]);
		if (all->kind == KIND_COUNTS && !is_old && !in_one_band)
			in_one_band = swapped_doubt(all->deaths[i], all->exposure[i], HIGHEST_BAND_RATE);
		deaths[is_old] += all->deaths[i];
		exposure[is_old] += all->exposure[i];
	}
	if (all->kind != KIND_COUNTS)
		return NULL;

	Status in_all = exposure[0] > 0 ? swapped_doubt(deaths[0], exposure[0], HIGHEST_RATE)
	                                : swapped_doubt(deaths[1], exposure[1], HIGHEST_BAND_RATE);

	return in_all ? in_all : in_one_band;
}

/* A total that was coded as an age, often 0 or 99, holds as much as all other ages, and perhaps its own. */
static Status
total_as_age(BandView view)
{
	const Schedule *all = view.all;
	double deaths = sum_of(all->deaths, all->count), exposure = sum_of(all->exposure, all->count);

	for (int i = view.first; i < view.end && all->count >= FEWEST_BANDS_FOR_TOTAL && deaths >= FEW_DEATHS;
	     i++)
	{
		if (is_sum_of_others(all->deaths[i], deaths, DEATHS_OF_TOTAL_AS_AGE) &&
		    is_sum_of_others(all->exposure[i], exposure, EXPOSURE_OF_TOTAL_AS_AGE) &&
		    isnan(view.given->ends[i]) && (width_of(all, i) <= 5 || i == all->count - 1))
			return STATUS(total_as_age, all->ages[i]);
	}
	return NULL;
}

/* The nearest closed band on one side that is narrower, infants aside; or -1. */
static int
narrower_neighbour(const Schedule *all, int i, int step)
{
	for (int k = i + step; k >= 0 && k < all->count - 1 && all->ends[k] > 5; k += step)
		if (width_of(all, k) < width_of(all, i))
			return k;
	return -1;
}

/* A band that has swallowed missing rows has the exposure of a narrow one. Given rates show only their
 * widths. */
static bool
may_hide_rows(const Schedule *all, int i)
{
	int before = narrower_neighbour(all, i, -1), after = narrower_neighbour(all, i, 1);
	bool is_last_closed = i == all->count - 2;

	if (all->ages[i] == 0 && width_of(all, 0) > 1 && width_of(all, 1) == width_of(all, 0) &&
	    all->exposure[1] > 5 * LITTLE_EXPOSURE && all->exposure[0] < LONE_INFANTS_SHARE * all->exposure[1])
		return true;
	if (before < 0 && after < 0)
		return false;
	if (all->kind != KIND_COUNTS)
		return (after == i + 1 && (before == i - 1 || i == 0)) || (is_last_closed && before == i - 1);
	/* Populations thin out with age, so a wide band at the end is judged only by the one just before. */
	if (after < 0 && !(is_last_closed && before == i - 1))
		return false;

	double narrow = fmax(before < 0 ? 0 : width_of(all, before), after < 0 ? 0 : width_of(all, after));
	double usual = fmin(before < 0 ? NAN : density_of(all, before), after < 0 ? NAN : density_of(all, after));
	double share = narrow / width_of(all, i);

	/* Alone between narrow bands, it is nearer either their mean or a narrow band spread thin. */
	if (i > 0 && before == i - 1 && after == i + 1)
		usual = fmax(usual, pow(density_of(all, before), YOUNGER_WEIGHT) *
		                        pow(density_of(all, after), 1 - YOUNGER_WEIGHT));
	return density_of(all, i) < usual * (after < 0 ? share * 1.001 : sqrt(share));
}

static Status
hidden_rows(BandView view)
{
	NameList wide = {0};
	double narrowest = INFINITY;
	bool is_sure = view.all->kind != KIND_COUNTS;

	for (int i = 0; i < view.all->count - 1; i++)
		if (view.all->ends[i] > 5 && width_of(view.all, i) < narrowest)
			narrowest = width_of(view.all, i);
	for (int i = view.first; i < view.end && i < view.all->count - 1 && view.all->ages[i] < EXTREME_AGE - 5;
	     i++)
		if (isnan(view.given->ends[i]) && width_of(view.all, i) > 1 &&
		    (i == 0 || width_of(view.all, i) > narrowest) && may_hide_rows(view.all, i))
		{
			name_list_add(&wide, band_text(view.all->ages[i], view.all->ends[i]));
			is_sure |= fmin(view.all->exposure[i], view.all->exposure[i + 1]) >= SURELY_PEOPLED;
		}
	if (wide.count == 0)
		return NULL;
	return is_sure ? STATUS(missing_rows, &wide) : STATUS(sparse_rows, &wide);
}

/* A lower limit of the rate in the nearest band on one side that has deaths. */
static double
neighbouring_rate(const Schedule *all, int i, int step)
{
	for (int k = i + step; k >= 0 && k < all->count && abs(k - i) < NEIGHBOUR_REACH; k += step)
		if (all->deaths[k] > 0 && all->exposure[k] > 0)
			return square(fmax(0, sqrt(all->deaths[k]) - ROOT_MARGIN)) / all->exposure[k];
	return 0;
}

/* Deaths in wider bands than the exposure leave ages with exposure and no deaths; the reverse leaves no
 * exposure. */
static Status
unmatched_bands(BandView view)
{
	const Schedule *all = view.all;
	NameList empty = {0}, unexposed = {0};
	double expected = 0, unexposed_deaths = 0;

	for (int i = view.first; i < view.end; i++)
	{
		double own =
		    all->deaths[i] == 0 && all->ages[i] >= 5 && all->ages[i] < EXTREME_AGE - 5
		        ? all->exposure[i] * fmin(neighbouring_rate(all, i, -1), neighbouring_rate(all, i, 1))
		        : 0;

		expected += own > MANY_EXPECTED ? own : 0;
		if (own > MANY_EXPECTED)
			name_list_add(&empty, band_text(all->ages[i], NAN));
		if (all->exposure[i] == 0 && all->deaths[i] > 0 && all->ages[i] < EXTREME_AGE)
		{
			unexposed_deaths += all->deaths[i];
			name_list_add(&unexposed, band_text(all->ages[i], NAN));
		}
	}
	if (unexposed_deaths >= FEW_DEATHS)
		return STATUS(unmatched_deaths, unexposed_deaths, &unexposed);
	if (expected < MANY_EXPECTED_IN_ALL)
		return NULL;
	return STATUS(unmatched_exposure, &empty);
}

/* One source's open band among another's single years. */
static Status
open_band_within(BandView view)
{
	const Schedule *all = view.all;

	for (int i = view.first > 0 ? view.first : 1;
	     i < view.end && i < all->count - 2 && !(all->ages[i] >= view.open_age); i++)
		if (all->ages[i] >= LOWEST_OPEN_AGE && isnan(view.given->ends[i]) &&
		    all->exposure[i + 1] > 10 * LITTLE_EXPOSURE &&
		    density_of(all, i) > OPEN_BAND_EXCESS * fmax(density_of(all, i - 1), density_of(all, i + 1)) &&
		    band_rate(all, i) > band_rate(all, i + 1))
			return STATUS(open_band_within, all->ages[i]);
	return NULL;
}

static Amounts
amounts_at_ages(const Schedule *all, double from, double to)
{
	int first = count_below(from, all->ages, all->count), end = count_below(to, all->ages, all->count);
	Schedule part = cells_slice(all, first, end - first);

	return known_amounts(&part);
}

/* Those whose deaths are not linked stay in the exposure for ever, and come to outnumber the living. */
static Status
falling_old_rates(BandView view)
{
	for (int age = OLD_AGE; age < EXTREME_AGE && view.end > 0; age += 5)
	{
		if (view.all->ages[view.end - 1] < age)
			break;

		Amounts old = amounts_at_ages(view.all, age, INFINITY),
		        before = amounts_at_ages(view.all, age - 10, age);
		double rate_before = before.deaths / before.exposure, due = rate_before * old.exposure;

		if (rate_before > LOWEST_OLD_RATE && before.deaths >= FEW_DEATHS &&
		    sqrt(old.deaths + 1) + ROOT_MARGIN < sqrt(due))
			return STATUS(rates_fall_with_age, age, 100 * (1 - old.deaths / due));
	}
	return NULL;
}

Status
numeric_age_doubts(BandView view)
{
	Schedule counts = on_scale_of_counts(view.all);
	Status status = NULL;

	view.all = &counts;

	if (view.all->kind == KIND_COUNTS)
	{
		add_status(&status, total_as_age(view));
		add_status(&status, open_band_within(view));
	}
	add_status(&status, hidden_rows(view));
	return status;
}

Status
band_doubts(BandView view)
{
	Schedule counts = on_scale_of_counts(view.all);

	view.all = &counts;

	Status status = too_high(view);

	if (view.all->kind == KIND_COUNTS)
	{
		add_status(&status, unmatched_bands(view));
		if (severity_of(status) != SEVERITY_INVALID)
			add_status(&status, falling_old_rates(view));
	}
	if (view.is_open && view.end == view.all->count)
		add_status(&status, opened_year_doubt(view.given));
	add_status(&status, numeric_age_doubts(view));
	return status;
}
