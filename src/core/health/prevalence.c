#include "core/health/prevalence.h"

#include "core/base/arrays.h"
#include "core/base/statuses.h"

void
check_share(double share)
{
	if (!(share >= 0 && share <= 1))
		core_fail(FAULT_VALUE, "Give a share from 0 to 1, not a percentage.", "share_ill is out of range: %g",
		          share);
}

void
check_prevalence(const Prevalence *prevalence)
{
	check_cells(&(Cells){prevalence->count, .ages = prevalence->ages, .ends = prevalence->ends,
	                     .deaths = prevalence->respondents, .exposure = prevalence->respondents});
	for (int i = 0; i < prevalence->count; i++)
		if (!isnan(prevalence->shares[i]))
			check_share(prevalence->shares[i]);
}

Prevalence
prevalence_from_cells(const Cells *cells, bool has_respondents)
{
	Prevalence prevalence = {cells->count, cells->ages, cells->ends, band_rates(cells),
	                         has_respondents ? cells->exposure : filled(cells->count, NAN)};

	for (int i = 0; i < cells->count; i++)
	{
		prevalence.shares[i] = clamp(prevalence.shares[i], 0, 1);
		if (isnan(cells->ages[i]))
			prevalence.status = STATUS(unplaced_survey_rows);
	}
	while (prevalence.count > 0 && isnan(prevalence.ages[prevalence.count - 1]))
		prevalence.count--;
	check_prevalence(&prevalence);
	return prevalence;
}

Prevalence
usable_prevalence(const Prevalence *given, AgeRange range)
{
	Prevalence usable = *given;
	int last = given->count - 1;

	if (given->count == 0)
		return (Prevalence){.status = joined_statuses(STATUS(no_survey), given->status)};
	usable.ends = copy_of(given->ends, given->count);
	for (int i = 0; i <= last; i++)
	{
		double next = i < last ? usable.ages[i + 1] : INFINITY,
		       end = isnan(usable.ends[i]) ? next : usable.ends[i];
		bool is_used = next > range.from && !(usable.ages[i] >= range.to),
		     has_gap = is_used && end < next && !(end >= range.to);

		if (isnan(usable.ages[i]) || (is_used && isnan(usable.shares[i])) || (has_gap && i < last))
			return (Prevalence){.status = STATUS(no_prevalence, has_gap ? end : usable.ages[i])};
		if (has_gap)
			add_status(&usable.status, STATUS(survey_ends_early, end));
		usable.ends[i] = next;
	}
	return usable;
}
