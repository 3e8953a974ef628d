#include "core/small_areas/area_fit.h"

#include "core/base/likelihood.h"
#include "core/base/statuses.h"
#include "core/schedules/group_checks.h"
#include "core/small_areas/area_covariates.h"
#include "core/small_areas/area_spread.h"
#include "core/small_areas/area_levels.h"

#define MOST_PASSES 300
/* After so many passes, the scoring is taken to swing, and its steps are shortened. */
#define FULL_STEP_PASSES 12
/* A fit is done when a pass gains this little likelihood, and moves no area by more than this many standard
 * errors. */
#define SETTLED_GAIN 0.01
#define SETTLED_MOVE 0.15
/* Among so many areas, and so near the top, the information in the spread is not worth gathering again. */
#define MANY_AREAS 2000
#define NEAR_GAIN 50
/* The prior's standard deviations of an effect on log rates: at all ages alike, and in its course over age.
 */
#define EFFECT_LEVEL 1.0
#define EFFECT_COURSE 0.2

typedef struct Fit
{
	const AreaTable *table;
	AreaModel *model;
	AgeSpline spline;
	int size, usable_count;
	double *pooled_rates, knot_weights[MOST_KNOTS];
	KnotChain *variances; /* of each area's departures, less the spread */
	KnotMatrix usual, spread, precision, effect_precision;
	/* What a pass gathers. */
	SpreadEvidence evidence;
	double *expected, *surpluses; /* by band: of the area at hand, and the deaths beyond those of all areas */
	double *effect_score, largest_move;
	Envelope column_prior, effect_information, effect_factor;
} Fit;

static inline double
band_variance(const AgeSpline *spline, int band, const KnotChain *variance)
{
	int knot = spline->knot_before[band];
	double share = spline->share_of_next[band], own = square(1 - share) * variance->own[knot];

	return share > 0
	           ? own + share * (2 * (1 - share) * variance->next[knot] + share * variance->own[knot + 1])
	           : own;
}

/*
 * Uncertainty raises the mean of a rate. The pooled rates hold as much of that as the spread gives, so that a
 * change in the spread leaves the expected deaths alone; otherwise the two would chase each other.
 */
static inline double
expected_deaths(const Fit *fit, int area, int band)
{
	return fit->table->exposure[(size_t) area * fit->spline.bands + band] * fit->pooled_rates[band] *
	       exp(spline_value(&fit->spline, band, fit->model->departures + (size_t) area * fit->size) +
	           band_variance(&fit->spline, band, &fit->variances[area]) / 2);
}

static KnotChain
score_area(const Fit *fit, int area, double *score)
{
	const AgeSpline *spline = &fit->spline;
	const double *deaths = fit->table->deaths + (size_t) area * spline->bands;
	KnotChain information = {0};

	for (int i = 0; i < spline->bands; i++)
		fit->expected[i] = expected_deaths(fit, area, i);
	for (int knot = 0, i = 0; knot < fit->size; knot++)
	{
		double surplus = 0, surplus_of_next = 0, expected = 0, of_next = 0, twice_of_next = 0;

		for (; i < spline->bands && spline->knot_before[i] == knot; i++)
		{
			double share = spline->share_of_next[i];

			surplus += deaths[i] - fit->expected[i];
			surplus_of_next += share * (deaths[i] - fit->expected[i]);
			expected += fit->expected[i];
			of_next += share * fit->expected[i];
			twice_of_next += square(share) * fit->expected[i];
		}
		score[knot] += surplus - surplus_of_next;
		information.own[knot] += expected - 2 * of_next + twice_of_next;
		information.next[knot] = of_next - twice_of_next;
		if (knot + 1 == fit->size)
			break;
		score[knot + 1] = surplus_of_next;
		information.own[knot + 1] = twice_of_next;
	}
	return information;
}

static void
add_effect_evidence(Fit *fit, int area, const double *residual, const KnotMatrix *precision)
{
	const double *covariates = fit->model->covariates + (size_t) area * fit->model->columns;
	int size = fit->size;

	for (int c = 0; c < fit->model->columns; c++)
		for (int i = 0; i < size && covariates[c] != 0; i++)
		{
			double *row = envelope_row(&fit->effect_information, c * size + i);

			fit->effect_score[c * size + i] += covariates[c] * residual[i];
			for (int d = 0; d <= c; d++)
				for (int j = 0; j < (d < c ? size : i + 1) && covariates[d] != 0; j++)
					row[d * size + j] += covariates[c] * covariates[d] * precision->at[i][j];
		}
}

/* One step of Newton's method. Returns its length in standard errors, and sets the residual that it leaves.
 */
static double
step_area(Fit *fit, int area, const double *expected, double *residual, KnotChain *information,
          KnotMatrix *covariance)
{
	int size = fit->size;
	double *departures = fit->model->departures + (size_t) area * size, score[MOST_KNOTS] = {0};
	double gap[MOST_KNOTS] = {0}, pull[MOST_KNOTS], step[MOST_KNOTS], longest = 1, move = 0;

	*information = score_area(fit, area, score);

	KnotMatrix precision = plus_chain(&fit->precision, information, size);

	if (!invert(&precision, size, covariance))
		return NAN;
	for (int k = 0; k < size; k++)
		gap[k] = departures[k] - expected[k];
	multiply_matrix(&fit->precision, gap, size, pull);
	for (int k = 0; k < size; k++)
		pull[k] = score[k] - pull[k];
	multiply_matrix(covariance, pull, size, step);
	multiply_chain(information, step, size, residual);
	for (int k = 0; k < size; k++)
	{
		residual[k] = score[k] - residual[k];
		longest = fabs(step[k]) > longest ? fabs(step[k]) : longest;
		move += step[k] * pull[k];
		fit->variances[area].own[k] = covariance->at[k][k] - fit->spread.at[k][k];
		fit->variances[area].next[k] = k + 1 < size ? covariance->at[k][k + 1] - fit->spread.at[k][k + 1] : 0;
	}
	for (int k = 0; k < size; k++)
		departures[k] += step[k] / longest;
	for (int i = 0; i < fit->spline.bands; i++)
		fit->expected[i] *= 1 + spline_value(&fit->spline, i, step);
	return longest > 1.0 ? INFINITY : sqrt(fabs(move));
}

static void
visit_area(Fit *fit, int area)
{
	int size = fit->size;
	double expected[MOST_KNOTS], residual[MOST_KNOTS] = {0}, move = INFINITY;
	double *stored = fit->model->information + (size_t) area * (2 * size - 1);
	KnotChain information;
	KnotMatrix covariance;

	expected_departures(fit->model, area, expected);
	/* Far from the top, the likelihood is not the quadratic that the evidence takes it for. */
	for (int steps = 0; steps < 50 && move > 3; steps++)
	{
		move = step_area(fit, area, expected, residual, &information, &covariance);
		fit->largest_move = isnan(move) || move > fit->largest_move ? move : fit->largest_move;
	}
	if (isnan(move))
		return;
	memcpy(stored, information.own, size * sizeof(double));
	memcpy(stored + size, information.next, (size - 1) * sizeof(double));

	KnotMatrix precision = marginal_precision(&information, &covariance, size);

	for (int i = 0; i < fit->spline.bands; i++)
		fit->surpluses[i] += fit->table->deaths[(size_t) area * fit->spline.bands + i] - fit->expected[i];
	add_effect_evidence(fit, area, residual, &precision);
	add_spread_evidence(&fit->evidence, residual, &precision);
}

/* Returns the gain that the step promises. */
static double
improve_effects(Fit *fit)
{
	int size = fit->size, count = size * fit->model->columns;

	for (int row = 0; row < count; row++)
		for (int column = 0; column <= row; column++)
		{
			double precision = envelope_row(&fit->column_prior, row / size)[column / size] *
			                   fit->effect_precision.at[row % size][column % size];

			envelope_add(&fit->effect_information, row, column, precision);
			fit->effect_score[row] -= precision * fit->model->effects[column];
			if (column < row)
				fit->effect_score[column] -= precision * fit->model->effects[row];
		}

	double *step = copy_of(fit->effect_score, count);

	envelope_factor(&fit->effect_factor, &fit->effect_information, NULL, NULL);
	envelope_solve(&fit->effect_factor, step);
	for (int i = 0; i < count; i++)
		fit->model->effects[i] += step[i];
	return dot(step, fit->effect_score, count) / 2;
}

static double
visit_areas(Fit *fit)
{
	fit->spread = unpacked_pairs(fit->model->spread, fit->size);
	if (!invert(&fit->spread, fit->size, &fit->precision))
		return NAN;
	clear_spread_evidence(&fit->evidence, fit->size);
	memset(fit->surpluses, 0, fit->spline.bands * sizeof(double));
	fit->largest_move = 0;
	memset(fit->effect_score, 0, (size_t) fit->size * fit->model->columns * sizeof(double));
	clear_envelope(&fit->effect_information);
	for (int area = 0; area < fit->model->count; area++)
	{
		core_check_cancel();
		if (fit->table->is_usable[area])
			visit_area(fit, area);
	}
	add_band_surpluses(&fit->evidence, &fit->spline, fit->surpluses);
	return isnan(fit->largest_move) ? NAN : improve_effects(fit);
}

/*
 * The variance of the areas' ratios of observed to expected deaths, less what Poisson's noise gives, with its
 * error if they are equal. The deaths are those expected of the covariates alone.
 */
static Estimate
surplus_variance(const Fit *fit)
{
	double surplus = 0, squares = 0;

	for (int area = 0; area < fit->model->count; area++)
	{
		double departures[MOST_KNOTS], expected = 0, deaths = fit->model->deaths[area];

		core_check_cancel();
		expected_departures(fit->model, area, departures);
		for (int i = 0; i < fit->spline.bands; i++)
			expected += fit->table->exposure[(size_t) area * fit->spline.bands + i] * fit->pooled_rates[i] *
			            exp(spline_value(&fit->spline, i, departures));
		surplus += square(deaths - expected) - deaths;
		squares += square(expected);
	}
	return (Estimate){surplus / squares, NAN, NAN, sqrt(2 / squares), NULL};
}

static void
set_usual_spread(Fit *fit, Estimate variance)
{
	fit->usual = usual_spread(fit->model->knots, fit->size, fit->knot_weights,
	                          log1p(clamp(fmax(variance.value, variance.se / 2), 1e-10, 2)));
	pack_pairs(&fit->usual, fit->size, fit->model->spread);
}

/* Either of two tests may show that areas differ: of their ratios' variance, and of the covariates' effects
 * together. */
static double
chance_of_equality(const Fit *fit, Estimate variance)
{
	const AreaModel *model = fit->model;
	int count = fit->size * model->columns, tested = model->columns - 1;
	/* As a chi-square with the variance's own mean and error. */
	double freedom = fit->usable_count - 1,
	       of_variance =
	           chi_square_p_value(freedom + 1 + sqrt(2 * freedom) * variance.value / variance.se, freedom);

	if (tested == 0)
		return of_variance;

	Envelope covariance = new_envelope(tested, NULL), factor = new_envelope(tested, NULL);
	double *levels = NEW(double, tested);

	for (int c = 0; c < tested; c++)
		for (int i = 0; i < fit->size; i++)
		{
			size_t row = (size_t) (c + 1) * fit->size + i;

			levels[c] += fit->knot_weights[i] * model->effects[row];
			for (int d = 0; d <= c; d++)
				envelope_add(&covariance, c, d,
				             fit->knot_weights[i] *
				                 dot(fit->knot_weights,
				                     model->effect_covariance + row * count + (size_t) (d + 1) * fit->size,
				                     fit->size));
		}
	envelope_factor(&factor, &covariance, NULL, NULL);
	envelope_forward(&factor, levels);
	return fmin(1, 2 * fmin(of_variance, chi_square_p_value(dot(levels, levels, tested), tested)));
}

static bool
climb(Fit *fit)
{
	AreaModel *model = fit->model;
	double inflation = fit->usable_count / fmax(fit->usable_count - model->columns, fit->usable_count / 2.0);

	/* The covariates first, so that the prior's scale is that of what they leave. */
	for (int pass = 0; pass < 2 && model->columns > 1; pass++)
		visit_areas(fit);
	if (model->columns > 1)
		set_usual_spread(fit, surplus_variance(fit));
	for (int pass = 0; pass < MOST_PASSES; pass++)
	{
		Scratch *scratch = scratch_open();
		double gain = visit_areas(fit),
		       share = pass < FULL_STEP_PASSES ? 1 : (double) FULL_STEP_PASSES / (2 * pass);

		gain += isnan(gain) ? 0
		                    : improve_spread(&fit->evidence, &fit->usual, inflation, share, model->spread,
		                                     model->spread_covariance);
		scratch_close(scratch);
		if (isnan(gain))
			return false;
		fit->evidence.keeps_products = model->count > MANY_AREAS && gain < NEAR_GAIN;
		if (gain < SETTLED_GAIN && fit->largest_move < SETTLED_MOVE)
			return true;
	}
	return false;
}

/* Large areas can show an age pattern that the spline cannot follow. Bands are joined until ten deaths are
 * expected. */
static bool
fits_badly(const Fit *fit, int area)
{
	double chi_square = 0, freedom = 0, deaths = 0, expected = 0;

	for (int i = 0; i < fit->spline.bands && fit->model->deaths[area] >= 100; i++)
	{
		deaths += fit->table->deaths[(size_t) area * fit->spline.bands + i];
		expected += expected_deaths(fit, area, i);
		if (expected < 10)
			continue;
		chi_square += 2 * half_deviance(deaths, expected);
		freedom++;
		deaths = expected = 0;
	}
	return freedom > 0 && chi_square > 3 * freedom && chi_square_p_value(chi_square, freedom) < 1e-7;
}

/* From the mean of the areas' rates to that of their logarithms. */
static void
centre_log_rates(const Fit *fit)
{
	KnotChain spread = {0};

	for (int k = 0; k < fit->size; k++)
	{
		spread.own[k] = fit->spread.at[k][k];
		spread.next[k] = k + 1 < fit->size ? fit->spread.at[k][k + 1] : 0;
	}
	for (int i = 0; i < fit->spline.bands; i++)
		fit->model->log_rates[i] -= band_variance(&fit->spline, i, &spread) / 2;
}

static void
finish(Fit *fit, Estimate raw_variance)
{
	AreaModel *model = fit->model;
	size_t count = (size_t) fit->size * model->columns;

	model->effect_covariance = NEW(double, count *count);
	for (size_t i = 0; i < count; i++)
	{
		model->effect_covariance[i * count + i] = 1;
		envelope_solve(&fit->effect_factor, model->effect_covariance + i * count);
	}
	centre_log_rates(fit);
	model->p_value = chance_of_equality(fit, raw_variance);
	for (int area = 0; area < model->count; area++)
	{
		core_check_cancel();
		if (!fit->table->is_usable[area])
			model->departures[(size_t) area * fit->size] = NAN;
		else if (model->exposure[area] == 0)
			add_status(&model->notes[area], STATUS(area_without_exposure));
		else if (fits_badly(fit, area))
			add_status(&model->notes[area], STATUS(area_fits_badly));
	}
}

static Fit
new_fit(AreaModel *model, const AreaTable *table)
{
	const Schedule *pooled = &table->pooled;
	const double *middles = band_middles(pooled);

	model->knots = choose_knots(middles, pooled->count, &model->knot_count);
	model->log_rates = smoothed_log_rates(pooled, middles);

	int size = model->knot_count, effects = size * model->columns, pairs = pair_count(size);
	Fit fit = {table,
	           model,
	           new_age_spline(middles, pooled->count, model->knots, size),
	           size,
	           .pooled_rates = NEW(double, pooled->count),
	           .expected = NEW(double, pooled->count),
	           .surpluses = NEW(double, pooled->count),
	           .variances = NEW(KnotChain, model->count),
	           .effect_score = NEW(double, effects),
	           .column_prior = prior_products(model),
	           .effect_information = new_envelope(effects, NULL),
	           .effect_factor = new_envelope(effects, NULL)};

	model->effects = NEW(double, effects);
	model->spread = NEW(double, pairs);
	model->spread_covariance = NEW(double, pairs *pairs);
	model->departures = NEW(double, (size_t) model->count *size);
	model->information = NEW(double, (size_t) model->count *(2 * size - 1));
	for (int i = 0; i < pooled->count; i++)
	{
		double weight = pooled->deaths[i] / sum_of(pooled->deaths, pooled->count),
		       share = fit.spline.share_of_next[i];

		fit.pooled_rates[i] = exp(model->log_rates[i]);
		fit.knot_weights[fit.spline.knot_before[i]] += (1 - share) * weight;
		fit.knot_weights[fit.spline.knot_before[i] + (share > 0)] += share * weight;
	}

	KnotMatrix prior = usual_spread(model->knots, size, fit.knot_weights, square(EFFECT_COURSE));

	for (int i = 0; i < size; i++)
		for (int j = 0; j < size; j++)
			prior.at[i][j] += square(EFFECT_LEVEL);
	invert(&prior, size, &fit.effect_precision);
	return fit;
}

static Status
total_area_doubt(const AreaModel *model)
{
	double *rates = NEW(double, model->count);

	for (int area = 0; area < model->count; area++)
		rates[area] = model->exposure[area] > 0 ? model->deaths[area] / model->exposure[area] : 0;

	int total = total_among_values(rates, model->exposure, model->count);

	return total < 0 ? NULL : STATUS(total_group, model->names[total]);
}

AreaModel
fit_areas(const AreaTable *table, const char **names, const Terms *terms, const Patterns *patterns,
          const int *pattern_of_area)
{
	const Schedule *pooled = &table->pooled;
	AreaModel model = {table->count,
	                   names,
	                   table->notes,
	                   .deaths = NEW(double, table->count),
	                   .exposure = NEW(double, table->count),
	                   .p_value = NAN,
	                   .status = pooled->status};
	int usable_count = 0;

	set_area_covariates(&model, terms, patterns, pattern_of_area);

	ColumnScales scales = scale_covariates(&model);

	for (int area = 0; area < table->count && pooled->count > 0; area++)
	{
		model.deaths[area] = sum_of(table->deaths + (size_t) area * pooled->count, pooled->count);
		model.exposure[area] = sum_of(table->exposure + (size_t) area * pooled->count, pooled->count);
		usable_count += model.exposure[area] > 0;
	}
	if (pooled->count > 0 && usable_count < FEWEST_AREAS)
		add_status(&model.status, STATUS(too_few_areas, FEWEST_AREAS));
	if (usable_count < FEWEST_AREAS)
		return model;

	Fit fit = new_fit(&model, table);
	Estimate raw_variance = surplus_variance(&fit);

	fit.usable_count = usable_count;
	set_usual_spread(&fit, raw_variance);
	if (!climb(&fit))
	{
		add_status(&model.status, STATUS(areas_not_converged));
		return model;
	}
	finish(&fit, raw_variance);
	restore_units(&model, scales);
	add_status(&model.status, total_area_doubt(&model));
	model.bands = pooled->count;
	model.ages = pooled->ages;
	model.ends = pooled->ends;
	model.converged = true;

	AreaReader reader = new_area_reader(&model);
	AreaLevels levels = area_levels(&reader);

	add_status(&model.status, size_doubt_of_levels(&levels, model.exposure));
	return model;
}
