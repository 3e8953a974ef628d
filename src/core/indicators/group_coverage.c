#include "core/indicators/group_coverage.h"

#include "core/schedules/last_age.h"

/* Our own rule. A group that has so many people at an age does not have nobody at the next. */
#define SURELY_PEOPLED 20

static bool
is_peopled(const Schedule *group, int band)
{
	double width = isnan(group->ends[band]) ? 1 : group->ends[band] - group->ages[band];

	return group->exposure[band] >= SURELY_PEOPLED * width;
}

static void
add_gap(NameList *gaps, const Schedule *total, AgeRange range, double from, double to)
{
	from = fmax(from, range.from);
	to = fmin(to, range.to);
	for (int i = 0; i < total->count && from < fmin(to, EXTREME_AGE); i++)
		if (total->ages[i] >= from && total->ages[i] < to && total->exposure[i] > 0)
		{
			name_list_add(gaps, band_text(fmax(from, total->ages[0]), to));
			return;
		}
}

Status
lacking_ages_doubt(const Schedule *group, const Schedule *total, AgeRange range)
{
	NameList gaps = {0};
	int last = group->count - 1;

	while (last >= 0 && isnan(group->ages[last]))
		last--;
	if (last < 0)
		return NULL;
	if (is_peopled(group, 0))
		add_gap(&gaps, total, range, 0, group->ages[0]);
	for (int i = 0; i < last; i++)
		if (group->ends[i] < group->ages[i + 1] && is_peopled(group, i) && is_peopled(group, i + 1))
			add_gap(&gaps, total, range, group->ends[i], group->ages[i + 1]);

	double end = last_band_end(group, NAN);

	if (isnan(end) && may_end_on_single_year(group))
		end = group->ages[last] + 1;
	if (isfinite(end) && is_peopled(group, last))
		add_gap(&gaps, total, range, end, INFINITY);
	return gaps.count > 0 ? STATUS(group_lacks_ages, &gaps) : NULL;
}
