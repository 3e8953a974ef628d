#include "fuzz/structured.h"

#include "core/excess_fraction/geometric_risks.h"
#include "core/excess_fraction/naive_bias.h"
#include "core/inequality/summary.h"

void
run_target(const char *text)
{
	int count = take_integer(1, 12);
	Simulation simulation = take_simulation(), some = {0.5, 1, 4};
	GroupValues groups = {count,
	                      NEW(const char *, count),
	                      NEW(double, count),
	                      NEW(double, count),
	                      NEW(double, count),
	                      NEW(double, count)};
	SummaryOptions options = {take_integer(0, 1) ? "0" : NULL, take_integer(0, 1), take_integer(0, 1)};

	for (int g = 0; g < count; g++)
	{
		groups.names[g] = core_format("%d", g);
		groups.values[g] = take_amount(100);
		groups.weights[g] = take_amount(100);
		groups.se[g] = take_amount(5);
		groups.ranks[g] = take_integer(0, 5);
	}
	check_group_values(&groups);

	Measures measures = summary_measures(&groups, options, simulation);

	for (int m = 0; m < measures.count; m++)
		insist_on_sound(measures.items[m].estimate);

	ExcessFraction excess = excess_fraction(groups.values, groups.weights, count, take_integer(0, 1), some);

	insist(isnan(excess.value) ? excess.status != NULL : excess.value >= 0 && excess.value <= 1);
	naive_bias(groups.weights, count, 2, some);
}
