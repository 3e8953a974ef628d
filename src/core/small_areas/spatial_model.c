#include "core/small_areas/spatial_model.h"

#include <gsl/gsl_cdf.h>

#include "core/small_areas/area_covariates.h"

/* An effect on the log risk is taken to lie within some multiples of this. */
#define EFFECT_DEVIATION 10
#define DEVIATION_DRAWS 4000
/* New variances need a new factor, so they serve for several draws. */
#define DRAWS_WITH_SAME_VARIANCES 8

Envelope
spatial_effect_prior(const AreaModel *areas)
{
	Envelope prior = prior_products(areas);

	for (size_t i = 0; i < prior.length; i++)
		prior.entries[i] /= square(EFFECT_DEVIATION);
	return prior;
}

Estimate
relative_risk(const SpatialModel *model, int area, double threshold, double level, double *p_above)
{
	Status status = joined_statuses(model->areas.notes[area], model->status);

	*p_above = NAN;
	if (!model->is_fitted || isnan(model->log_risks[area]))
		return no_estimate(missing_data(status));

	double log_risk = model->log_risks[area], se = model->se[area];
	Estimate risk = log_normal_estimate(exp(log_risk), exp(log_risk) * se, level);

	*p_above = se > 0 ? gsl_cdf_ugaussian_P((log_risk - log(threshold)) / se) : log_risk > log(threshold);
	risk.status = status;
	return risk;
}

static Estimate
with_percentiles(double value, double *draws, double level, Status status)
{
	double mean = sum_of(draws, DEVIATION_DRAWS) / DEVIATION_DRAWS, tail = (1 - level) / 2;
	double se = sqrt(fmax(0, dot(draws, draws, DEVIATION_DRAWS) / DEVIATION_DRAWS - square(mean)));

	return (Estimate){value, fmin(value, quantile_of(draws, DEVIATION_DRAWS, tail)),
	                  fmax(value, quantile_of(draws, DEVIATION_DRAWS, 1 - tail)), se, status};
}

void
set_sigma_and_phi(const SpatialModel *model, double level, Estimate *sigma, Estimate *phi)
{
	double *sigmas = NEW(double, DEVIATION_DRAWS), *phis = NEW(double, DEVIATION_DRAWS),
	       total = sum_of(model->variances, VARIANCES);
	gsl_rng *random = new_random(1, 0);

	for (int draw = 0; draw < DEVIATION_DRAWS; draw++)
	{
		double variances[VARIANCES], first = random_normal(random);

		variances_at(&model->deviations, first, random_normal(random), variances);
		sigmas[draw] = sqrt(sum_of(variances, VARIANCES));
		phis[draw] = sigmas[draw] > 0 ? variances[SHARED] / square(sigmas[draw]) : 0;
	}
	*sigma = with_percentiles(sqrt(total), sigmas, level, model->status);
	*phi = with_percentiles(model->link_count > 0 ? model->variances[SHARED] / total : NAN, phis, level,
	                        model->status);
	if (isnan(phi->value))
		*phi = no_estimate(joined_statuses(STATUS(not_defined), model->status));
}

AreaReader
new_spatial_reader(const SpatialModel *model)
{
	AreaReader reader = new_area_reader(&model->areas);

	if (model->areas.bands == 0)
		return reader;

	AreaLevels levels = area_levels(&reader);

	memcpy(reader.knot_weights, levels.knot_weights, sizeof reader.knot_weights);
	reader.levels = NEW(double, levels.count);
	reader.level_errors = model->se;
	for (int a = 0; a < levels.count; a++)
		reader.levels[a] = model->log_risks[a] + level_over_risk(&levels);
	return reader;
}

struct RiskDrawer
{
	const SpatialModel *model;
	NeighbourGraph graph;
	SpatialField field;
};

RiskDrawer *
new_risk_drawer(const SpatialModel *model)
{
	RiskDrawer *drawer = NEW(RiskDrawer, 1);
	int count = model->areas.count;
	double *variances = NEW(double, count);
	AreaModel scaled = model->areas;

	scaled.covariates = copy_of(scaled.covariates, (size_t) count * scaled.columns);
	scale_covariates(&scaled);
	drawer->model = model;
	drawer->graph = new_neighbour_graph(count, model->links, model->link_count);
	drawer->field = new_spatial_field(&drawer->graph, scaled.covariates, spatial_effect_prior(&scaled));
	for (int a = 0; a < count; a++)
		variances[a] = square(model->se[a]);
	set_likelihood(&drawer->field, model->observed, model->expected, model->log_risks, variances);
	return drawer;
}

void
draw_risks(RiskDrawer *drawer, int draw, const gsl_rng *random, double *log_risks)
{
	if (draw % DRAWS_WITH_SAME_VARIANCES == 0)
	{
		double variances[VARIANCES], first = random_normal(random);

		variances_at(&drawer->model->deviations, first, random_normal(random), variances);
		variances[SHARED] =
		    fmax(variances[SHARED], least_shared_variance(drawer->field.information, drawer->graph.count));
		if (!condition_field(&drawer->field, variances))
			core_fail(FAULT_VALUE, "Build the model with spatial_fit.", "the model's areas cannot be drawn");
	}
	draw_log_risks(&drawer->field, random, log_risks);
}
