#include "core/causes/all_causes.h"

#include "core/base/arrays.h"
#include "core/labels/vocabulary.h"
#include "core/schedules/common_bands.h"
#include "core/schedules/group_checks.h"

#define CAUSE_WORDS "cause*|causa*|death*|mortality|ursachen|todesursachen|doodsoorzaken|dodsorsaker"
/* No country has had fewer than 1.5 infant deaths in 1,000 births. Our own rule allows for half as many. */
#define LOWEST_INFANT_MORTALITY 0.00075
#define LONGEST_INFANT_BAND 15
#define STANDARD_ERRORS 3

/* Returns false if another cause has given a different one. */
static bool
take_exposure(Schedule *total, const Schedule *cause)
{
	double own = 0;

	for (int i = 0; i < cause->count && !isnan(cause->ages[i]); i++)
	{
		int band = count_below(nextafter(cause->ages[i], INFINITY), total->ages, total->count) - 1;
		double *shared = &total->exposure[band];

		own += cause->exposure[i];
		if (i + 1 < cause->count && cause->ages[i + 1] < total->ends[band])
			continue;
		if (own > 0 && *shared > 0 && fabs(own - *shared) > 1e-9 * own)
			return false;
		*shared = isnan(own) || own > *shared ? own : *shared;
		own = 0;
	}
	return true;
}

static int
named_total(const Groups *causes)
{
	for (int c = 0; c < causes->count; c++)
	{
		Words words;

		core_check_cancel();
		split_words(causes->names[c], &words);
		if (is_total_label(&words, CAUSE_WORDS))
			return c;
	}
	return -1;
}

/* Every cause gives its bands, so that the result has none that one of them lacks the detail for. */
static Schedule
collected_deaths(const Groups *causes, int total)
{
	CellCollector collector = new_collector_with(causes->count > 0 && causes->members[0].errors);

	for (int c = 0; c < causes->count; c++)
	{
		const Schedule *cause = &causes->members[c];
		bool is_counted = total < 0 || c == total;

		for (int i = 0; i < cause->count; i++)
		{
			CellError error = is_counted ? error_in_total(cause, i) : (CellError){0};

			error.squared_exposure /= total < 0 ? causes->count : 1;
			collect_with_error(&collector, (double[]){0, 0, cause->ages[i], cause->ends[i]},
			                   (Amounts){is_counted ? cause->deaths[i] : 0}, error);
		}
	}

	Schedule collected = collected_cells(&collector, NULL, false);

	return has_ends(&collected) ? pool_overlapping_bands(&collected) : collected;
}

static bool
holds_deaths_of(const Schedule *total, const Schedule *cause)
{
	double own = 0;

	for (int i = 0, last_band = -1; i < cause->count && !isnan(cause->ages[i]); i++)
	{
		int band = count_below(nextafter(cause->ages[i], INFINITY), total->ages, total->count) - 1;

		own = cause->deaths[i] + (band == last_band ? own : 0);
		last_band = band;
		if (own > total->deaths[band] * (1 + 1e-9))
			return false;
	}
	return true;
}

/* Most lists of some causes lack those of which infants die. */
static bool
lacks_infant_deaths(const Schedule *total)
{
	if (total->count < 2 || total->ages[0] > 0 || total->ages[1] < 1 || total->ages[1] > LONGEST_INFANT_BAND)
		return false;

	double fewest = LOWEST_INFANT_MORTALITY * total->exposure[0] / total->ages[1];

	return !total->errors && total->deaths[0] < fewest - STANDARD_ERRORS * sqrt(fewest);
}

Schedule
all_causes(const Groups *causes, int *total)
{
	*total = -1;
	for (int c = 0; c < causes->count; c++)
		if (causes->members[c].kind != KIND_COUNTS)
			return no_cells(STATUS(needs_counts, "causes need"));
	*total = named_total(causes);
	if (*total < 0)
		*total = sum_of_other_causes(causes);

	Schedule all = collected_deaths(causes, *total);

	check_cells(&all);
	for (int c = 0; c < causes->count; c++)
	{
		if (!take_exposure(&all, &causes->members[c]))
			return no_cells(STATUS(different_exposure, causes->names[c]));
		if (*total >= 0 && !holds_deaths_of(&all, &causes->members[c]))
			return no_cells(STATUS(cause_exceeds_all, causes->names[c], causes->names[*total]));
	}
	all.status = joined_statuses(causes->status, members_status(causes));
	if (*total < 0 && lacks_infant_deaths(&all))
		add_status(&all.status, STATUS(causes_missing));
	return all;
}
