#include "core/indicators/hidden_groups.h"

#include "core/base/arrays.h"

void
hide_more_groups(const double *deaths, int count, double ungrouped, double min_deaths, bool *is_hidden)
{
	const int *order = ascending_order(deaths, count);
	bool has_few_ungrouped = ungrouped > 0 && ungrouped < min_deaths;
	double hidden_deaths = has_few_ungrouped ? ungrouped : 0;
	int hidden = has_few_ungrouped;

	if (count == 0 || !(is_hidden[order[0]] || has_few_ungrouped))
		return;
	for (int i = 0; i < count && !isnan(deaths[order[i]]); i++)
	{
		if (!is_hidden[order[i]] && hidden >= 2 && hidden_deaths >= min_deaths)
			break;
		is_hidden[order[i]] = true;
		hidden_deaths += deaths[order[i]];
		hidden++;
	}
	is_hidden[count] |= hidden < 2 || hidden_deaths < min_deaths;
}
