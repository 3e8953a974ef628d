#include "core/regression/strata.h"

Strata
new_strata(const Terms *terms, const Patterns *patterns, int columns)
{
	int v = absorbed_variable(terms);

	if (v < 0)
		return (Strata){0};

	int count = terms->variables[v].category_count, *next = NEW(int, count);
	Strata strata = {
	    count, NEW(int, count + 1), NEW(int, patterns->count), NEW(double, columns), NEW(int, columns),
	    0,     NEW(bool, columns)};

	for (int p = 0; p < patterns->count; p++)
		strata.starts[(int) pattern_values(patterns, p)[v] + 1]++;
	for (int s = 0; s < count; s++)
		strata.starts[s + 1] += next[s] = strata.starts[s];
	for (int p = 0; p < patterns->count; p++)
		strata.patterns[next[(int) pattern_values(patterns, p)[v]]++] = p;
	return strata;
}

void
add_to_stratum(Strata *strata, const Entry *entries, int count, double weight)
{
	for (const Entry *entry = entries; entry < entries + count; entry++)
	{
		if (!strata->is_placed[entry->place])
			strata->places[strata->place_count++] = entry->place;
		strata->is_placed[entry->place] = true;
		strata->sums[entry->place] += weight * entry->value;
	}
}

void
absorb_stratum(Strata *strata, double total_weight, Envelope *information)
{
	const int *places = strata->places;
	const double *sums = strata->sums;
	/* Whole rows can be taken in vectors, which pays unless the stratum has few of the columns. */
	bool is_dense = 4 * strata->place_count > information->size;

	core_check_cancel();
	for (int i = 0; i < strata->place_count; i++)
	{
		double mean = sums[places[i]] / total_weight, *restrict row = envelope_row(information, places[i]);

		for (int place = 0, last = places[i]; place <= last && is_dense; place++)
			row[place] -= mean * sums[place];
		for (int j = 0; j <= i && !is_dense; j++)
			envelope_add(information, places[i], places[j], -mean * sums[places[j]]);
	}
	while (strata->place_count > 0)
	{
		int place = places[--strata->place_count];

		strata->sums[place] = 0;
		strata->is_placed[place] = false;
	}
}
