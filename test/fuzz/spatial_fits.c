#include "fuzz/structured.h"

#include "core/small_areas/spatial_fit.h"

void
run_target(const char *text)
{
	int count = take_integer(1, 16), link_count = take_integer(0, 30);
	SpatialModel model = {.areas = {count, NEW(const char *, count), NEW(Status, count), .columns = 2,
	                                .terms = (const char *[]){"1", "x"}, .categories = NEW(const char *, 2),
	                                .covariates = NEW(double, 2 * count)},
	                      .link_count = link_count,
	                      .links = NEW(int, 2 * link_count),
	                      .observed = NEW(double, count),
	                      .expected = NEW(double, count)};

	for (int i = 0; i < 2 * link_count; i++)
		model.links[i] = take_integer(0, count - 1);
	for (size_t a = 0; a < (size_t) count; a++)
	{
		model.areas.covariates[2 * a] = 1;
		model.areas.covariates[2 * a + 1] = take_figure(1);
		model.expected[a] = fmax(0, take_amount(10));
		model.observed[a] = model.expected[a] > 0 ? fmax(0, take_amount(10)) : 0;
	}
	fit_spatial_counts(&model);
	insist(model.is_fitted || model.status);
	for (int a = 0; a < count && model.is_fitted; a++)
		insist(isfinite(model.log_risks[a]) && model.se[a] >= 0);
}
