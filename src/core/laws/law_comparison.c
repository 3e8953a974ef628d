#include "core/laws/law_comparison.h"

#include "core/base/arrays.h"

LawModel *
compare_laws(const Schedule *given, AgeRange range)
{
	Schedule bands = law_bands(given, range);
	LawSearch *search = new_law_search(&bands, NULL, NAN);
	LawModel *models = NEW(LawModel, standalone_law_count), *sorted = NEW(LawModel, standalone_law_count);
	double *aics = NEW(double, standalone_law_count);

	for (int i = 0; i < standalone_law_count; i++)
	{
		models[i] = bands.count == 0 ? no_law_model(&laws[i], bands.status)
		                             : fit_searched_law(search, &bands, &laws[i], NULL);

		aics[i] = law_aic(&models[i]);
	}

	const int *order = ascending_order(aics, standalone_law_count);

	for (int i = 0; i < standalone_law_count; i++)
		sorted[i] = models[order[i]];
	return sorted;
}
