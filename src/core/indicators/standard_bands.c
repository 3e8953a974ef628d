#include "core/indicators/standard_bands.h"

#include "core/base/arrays.h"
#include "core/base/statuses.h"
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

double *
weights_by_band(const Schedule *bands, const Standard *given, double per, Status *status)
{
	Standard standard = given ? *given : covering_standard(bands->ages[0], last_end(bands));
	StandardBands in = standard_bands(bands, &standard, per);
	double *weights = filled(bands->count, in.pooled.count > 0 ? 0 : NAN);

	if (!given && (standard.ages[0] > 0 || isfinite(standard.end)))
		*status = STATUS(part_of_standard, band_text(standard.ages[0], standard.end));
	add_status(status, in.pooled.status);
	if (in.pooled.count == 0)
		return weights;

	double *exposure = NEW(double, in.pooled.count);

	for (int x = 0; x < bands->count; x++)
		if (in.band_of[x] >= 0)
			exposure[in.band_of[x]] += bands->exposure[x];
	for (int x = 0; x < bands->count; x++)
		if (in.band_of[x] >= 0)
			weights[x] = in.weights[in.band_of[x]] * bands->exposure[x] / exposure[in.band_of[x]];
	return weights;
}
