#include "core/small_areas/spatial_fit.h"

#include "core/small_areas/area_covariates.h"

#define MOST_PASSES 300
/* After so many passes, the variances are taken to swing, and their steps are shortened. */
#define FULL_STEP_PASSES 15
/* A fit is done when a pass gains this little likelihood, and moves no area by more than so many standard
 * errors. */
#define SETTLED_GAIN 1e-4
#define SETTLED_MOVE 2e-3
/* The variances stand still until the log risks move by less than this. */
#define NEAR_MOVE 0.5
/* Where nobody died, a posterior is far from normal, and a larger variance would inflate the expected deaths.
 */
#define WIDEST_POSTERIOR 2
/* That of the middle point in the five-point rule for two normal variables. */
#define CENTRE_WEIGHT (1.0 / 3)

typedef struct SpatialFit
{
	SpatialModel *model;
	SpatialField field;
	VarianceEvidence evidence;
	double *variances, *level_variances; /* by area */
} SpatialFit;

/* The variance of the ratios beyond Poisson's, split evenly. */
static void
set_start(SpatialModel *model)
{
	int count = model->areas.count;
	double all_expected = sum_of(model->expected, count),
	       ratio = sum_of(model->observed, count) / all_expected;
	double surplus = 0, squares = 0;

	for (int a = 0; a < count; a++)
	{
		surplus += square(model->observed[a] - ratio * model->expected[a]) - model->observed[a];
		squares += square(ratio * model->expected[a]);
		model->log_risks[a] = log(ratio);
	}
	model->variances[SHARED] = model->variances[OWN] =
	    log1p(clamp(fmax(surplus, sqrt(squares)) / squares, 1e-12, 2)) / 2;
}

/* One step of Newton's method. Returns the largest move in standard errors, and sets that on the log scale.
 */
static double
improve_risks(SpatialFit *fit, double *longest)
{
	SpatialModel *model = fit->model;
	int count = model->areas.count;
	double *means = NEW(double, count), *variances = NEW(double, count), largest = 0;

	set_likelihood(&fit->field, model->observed, model->expected, model->log_risks, fit->variances);
	if (!condition_field(&fit->field, model->variances))
		return NAN;
	set_posterior(&fit->field, means, variances, fit->level_variances);
	*longest = 0;
	for (int a = 0; a < count; a++)
	{
		double step = means[a] - model->log_risks[a];
		/* A wide posterior and its expected deaths would chase each other at full steps. */
		double change = (fmin(variances[a], WIDEST_POSTERIOR) - fit->variances[a]) / (1 + fit->variances[a]);

		*longest = fmax(*longest, fabs(step));
		largest = fmax(largest, (fabs(step) + fabs(change)) / sqrt(variances[a]));
		model->log_risks[a] += clamp(step, -1, 1);
		fit->variances[a] += change;
	}
	return largest;
}

static bool
climb(SpatialFit *fit)
{
	for (int pass = 0; pass < MOST_PASSES; pass++)
	{
		Scratch *scratch = scratch_open();
		double longest = INFINITY, move = improve_risks(fit, &longest), next[VARIANCES];

		scratch_close(scratch);
		if (isnan(move))
			return false;
		if (longest > NEAR_MOVE)
			continue;
		fit->evidence = variance_evidence(&fit->field, fit->level_variances);

		double gain = improve_variances(
		    &fit->evidence, pass < FULL_STEP_PASSES ? 1 : (double) FULL_STEP_PASSES / (2 * pass), next);

		if (gain < SETTLED_GAIN && move < SETTLED_MOVE)
			return true;
		memcpy(fit->model->variances, next, sizeof next);
	}
	return false;
}

static Status
size_doubt_of_field(const SpatialFit *fit)
{
	const SpatialModel *model = fit->model;
	const SpatialField *field = &fit->field;
	int count = model->areas.count;
	double *scores = NEW(double, count), *precisions = NEW(double, count);

	for (int a = 0; a < count; a++)
	{
		scores[a] = field->pulls[a] - field->information[a] * model->log_risks[a];
		precisions[a] = field->weights[a] * (1 - field->weights[a] * fit->level_variances[a]);
	}
	return size_doubt(count, model->has_schedules ? model->areas.exposure : model->expected, scores,
	                  precisions, sqrt(sum_of(model->variances, VARIANCES)));
}

/* In the covariates' own units. */
static void
set_effects(const SpatialFit *fit, ColumnScales scales)
{
	int columns = fit->field.columns;
	AreaModel one_knot = {.columns = columns,
	                      .knot_count = 1,
	                      .effects = copy_of(fit->field.effects, columns),
	                      .effect_covariance = NEW(double, columns *columns)};

	for (size_t c = 0; c < (size_t) columns; c++)
	{
		one_knot.effect_covariance[c * columns + c] = 1;
		envelope_solve(&fit->field.effect_factor, one_knot.effect_covariance + c * columns);
	}
	restore_units(&one_knot, scales);
	fit->model->effects = one_knot.effects;
	fit->model->effect_se = NEW(double, columns);
	for (int c = 0; c < columns; c++)
		fit->model->effect_se[c] = sqrt(fmax(0, one_knot.effect_covariance[c * columns + c]));
}

/* The mean squared error about the estimate, at the estimated variances and at four points of their
 * posterior. */
static bool
set_errors(SpatialFit *fit)
{
	static const double points[][2] = {{M_SQRT2, 0}, {-M_SQRT2, 0}, {0, M_SQRT2}, {0, -M_SQRT2}};
	SpatialModel *model = fit->model;
	int count = model->areas.count;
	double *means = NEW(double, count), variances[VARIANCES];

	model->deviations = posterior_deviations(&fit->evidence);
	set_posterior(&fit->field, means, model->se, fit->level_variances);
	for (int a = 0; a < count; a++)
		model->se[a] *= CENTRE_WEIGHT;
	for (int p = 0; p < COUNT_OF(points); p++)
	{
		variances_at(&model->deviations, points[p][0], points[p][1], variances);
		variances[SHARED] = fmax(variances[SHARED], fit->evidence.least_shared);
		if (!condition_field(&fit->field, variances))
			return false;
		set_posterior(&fit->field, means, fit->variances, fit->level_variances);
		for (int a = 0; a < count; a++)
			model->se[a] += (fit->variances[a] + square(means[a] - model->log_risks[a])) *
			                (1 - CENTRE_WEIGHT) / COUNT_OF(points);
	}
	for (int a = 0; a < count; a++)
		model->se[a] = sqrt(model->se[a]);
	return isfinite(sum_of(model->se, count));
}

static Status
why_not_fitted(const SpatialModel *model)
{
	int usable = 0;

	for (int a = 0; a < model->areas.count; a++)
		usable += model->expected[a] > 0;
	if (usable < FEWEST_AREAS)
		return STATUS(too_few_areas, FEWEST_AREAS);
	return sum_of(model->observed, model->areas.count) > 0 ? NULL : STATUS(no_deaths_in_areas);
}

void
fit_spatial_counts(SpatialModel *model)
{
	int count = model->areas.count;
	Status failure = why_not_fitted(model);

	if (failure)
	{
		add_status(&model->status, failure);
		return;
	}

	NeighbourGraph graph = new_neighbour_graph(count, model->links, model->link_count);
	AreaModel scaled = model->areas;

	scaled.covariates = copy_of(scaled.covariates, (size_t) count * scaled.columns);

	ColumnScales scales = scale_covariates(&scaled);
	SpatialFit fit = {model, new_spatial_field(&graph, scaled.covariates, spatial_effect_prior(&scaled)),
	                  .variances = NEW(double, count), .level_variances = NEW(double, count)};

	model->links = distinct_links(&graph, &model->link_count);
	model->log_risks = NEW(double, count);
	model->se = NEW(double, count);
	model->clustering = moran_index(&graph, model->observed, model->expected);
	add_status(&model->status, scaled.status);
	add_status(&model->status, model->link_count == 0 ? STATUS(no_neighbours) : NULL);
	set_start(model);
	if (climb(&fit))
	{
		add_status(&model->status, size_doubt_of_field(&fit));
		set_effects(&fit, scales);
		model->is_fitted = set_errors(&fit);
	}
	add_status(&model->status, model->is_fitted ? NULL : STATUS(areas_not_converged));
}

void
fit_spatial_schedules(SpatialModel *model)
{
	static const bool is_tested_again[STATUS_NAMES] = {[STATUS_size_predicts_mortality] = true};
	AreaModel *areas = &model->areas;

	model->has_schedules = true;
	areas->status = without_codes(areas->status, is_tested_again);
	add_status(&model->status, areas->status);
	if (areas->bands == 0)
		return;

	AreaReader reader = new_area_reader(areas);
	AreaLevels levels = area_levels(&reader);

	model->observed = levels.observed;
	model->expected = levels.expected;
	for (int a = 0; a < areas->count; a++)
		model->expected[a] *= exp(level_over_risk(&levels));
	fit_spatial_counts(model);
}
