#include "core/indicators/standard_bands.h"

#include "core/rates/direct.h"

StandardBands
standard_bands(const Schedule *bands, const Standard *standard, double per)
{
	Schedule pair[2] = {select_standard_ages(bands, standard)};

	if (pair[0].count == 0)
		return (StandardBands){pair[0]};

	double *weights = pool_with_standard(pair, 1, standard);
	StandardBands result = {pair[0], weights, NEW(int, bands->count)};
	const Schedule *pooled = &result.pooled;

	for (int band = 0; band < pooled->count; band++)
		weights[band] *= per;
	for (int i = 0, band = -1; i < bands->count; i++)
	{
		if (band + 1 < pooled->count && pooled->ages[band + 1] <= bands->ages[i])
			band++;
		result.band_of[i] = bands->ages[i] >= last_end(pooled) ? -1 : band;
	}
	return result;
}
