#include "core/indicators/hidden_groups.h"

#include "core/base/arrays.h"

void
hide_more_groups(const double *deaths, int count, double min_deaths, bool *is_hidden)
{
	const int *order = ascending_order(deaths, count);
	double hidden_deaths = 0;
	int hidden = 0;

	if (count == 0 || !is_hidden[order[0]])
		return;
	for (; hidden < count && !isnan(deaths[order[hidden]]); hidden++)
	{
		if (!is_hidden[order[hidden]] && hidden >= 2 && hidden_deaths >= min_deaths)
			break;
		is_hidden[order[hidden]] = true;
		hidden_deaths += deaths[order[hidden]];
	}
	is_hidden[count] |= hidden < 2 || hidden_deaths < min_deaths;
}
