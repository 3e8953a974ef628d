#include "core/small_areas/area_inequality.h"

#include <gsl/gsl_cblas.h>

#include "core/base/arrays.h"
#include "core/base/envelope.h"
#include "core/base/sorting.h"
#include "core/base/statuses.h"
#include "core/indicators/standard_bands.h"
#include "core/inequality/group_values.h"
#include "core/life_tables/expectancy.h"
#include "core/base/group_notes.h"
#include "core/small_areas/level_mixture.h"

#define STEP 1e-4
/* A row with less than this share outside the earlier ones would give a direction that rounding decides. */
#define LEAST_NEW_SHARE 1e-3
/* Our own allowance, as no mixture or field has quite the true shape. test/map_simulation.sql tries it. */
#define SHAPE_ERROR 0.025

enum
{
	MEAN,
	DEVIATION,
	VARIATION,
	AID,
	GINI,
	INTERDECILE_RANGE,
	TENTHS_DIFFERENCE,
	AREA_MEASURES
};

static const char *const measure_names[AREA_MEASURES] = {
    "mean", "bgsd", "cov", "aid", "gini", "interdecile_range", "tenths_difference"};

/* Where the levels are not normal and independent, they are drawn first, and the rest of each area given its
 * level. */
typedef struct LevelSource
{
	AreaLevels levels;
	LevelShape shape;
	const Mixture *mixtures; /* by draw */
	RiskDrawer *neighbours;
	double *drawn; /* NULL if there is neither */
} LevelSource;

/* An indicator as a function of an area's departures, on a scale where it is nearly linear in them. */
typedef struct AreaIndicator
{
	const AreaReader *reader;
	const LevelSource *source;
	int first_band, bands;
	const double *weights; /* of a standardised rate, whose logarithm is taken; NULL for life expectancy */
	LifeTable table;
	double *rates;
	Status status;
} AreaIndicator;

static double
indicator_at(AreaIndicator *indicator, const double *departures)
{
	const AreaReader *reader = indicator->reader;

	for (int i = 0, band = indicator->first_band; i < indicator->bands; i++, band++)
		indicator->rates[i] =
		    exp(reader->model->log_rates[band] + spline_value(&reader->spline, band, departures));
	if (indicator->weights)
		return log(dot(indicator->weights, indicator->rates, indicator->bands));
	set_life_table_rates(&indicator->table, indicator->rates);
	return indicator->table.bands[0].expectancy;
}

static void
set_gradient(AreaIndicator *indicator, const double *departures, double *gradient)
{
	int size = indicator->reader->model->knot_count;
	double level = indicator_at(indicator, departures), moved[MOST_KNOTS];

	for (int k = 0; k < size; k++)
	{
		memcpy(moved, departures, size * sizeof(double));
		moved[k] += STEP;
		gradient[k] = (indicator_at(indicator, moved) - level) / STEP;
	}
}

/*
 * The model reduced to one figure for each area, as Fay and Herriot's is. An area's distance from what its
 * covariates lead one to expect is the `reliability` of its deaths times what they alone show.
 */
typedef struct Truths
{
	const AreaModel *model;
	bool is_logarithm;
	int count, *areas, *order;
	double *weights, *expected, *distances, *variances, *reliabilities;
	/* How the variance of the true values moves with the spread: by pair of knots, and with its scale alone.
	 */
	double by_pair[MOST_PAIRS], by_scale;
	double relative_error; /* in that scale, which stands for all errors in the spread */
	Envelope effect_root;  /* of the covariance of the covariates' effects on the indicator */
	double *directions;    /* a row for each independent normal, along which it enters that root */
	double *values, *effect_errors;
	double *slopes;       /* on the area's level */
	double stretch_error; /* relative, in the indicator's spread for a given spread of the levels */
} Truths;

/* An error in the spread passes on to an area as far as its own deaths do not correct it. */
static void
add_sensitivity(Truths *t, const AreaReader *reader, const KnotMatrix *covariance, const double *gradient,
                double weight)
{
	int size = t->model->knot_count;
	double unsure[MOST_KNOTS], known[MOST_KNOTS], of_all = variance_along(&reader->spread, gradient, size);

	multiply_matrix(covariance, gradient, size, unsure);
	multiply_matrix(&reader->precision, unsure, size, known);
	for (int k = 0; k < size; k++)
		known[k] = gradient[k] - known[k];
	for (int i = 0; i < size; i++)
		for (int j = 0; j < size; j++)
			t->by_pair[pair_index(i, j)] += weight * (gradient[i] * gradient[j] - known[i] * known[j]);
	t->by_scale += weight * of_all * (1 - square(1 - dot(unsure, gradient, size) / of_all));
}

static void
add_area(Truths *t, AreaIndicator *indicator, int area, double *mean_gradient)
{
	const AreaModel *model = t->model;
	int size = model->knot_count, at = t->count++;
	const double *departures = model->departures + (size_t) area * size;
	double expected[MOST_KNOTS], gradient[MOST_KNOTS], with_level[MOST_KNOTS];
	KnotMatrix covariance = area_covariance(indicator->reader, area);

	core_check_cancel();
	expected_departures(model, area, expected);
	set_gradient(indicator, departures, gradient);
	t->areas[at] = area;
	t->order[at] = at;
	t->weights[at] = model->exposure[area];
	t->expected[at] = indicator_at(indicator, expected);
	t->distances[at] = indicator_at(indicator, departures) - t->expected[at];
	t->variances[at] = variance_along(&covariance, gradient, size);
	t->reliabilities[at] =
	    clamp(1 - t->variances[at] / variance_along(&indicator->reader->spread, gradient, size), 0, 1);
	add_sensitivity(t, indicator->reader, &covariance, gradient, t->weights[at]);
	multiply_matrix(&covariance, indicator->source->levels.knot_weights, size, with_level);
	t->slopes[at] = dot(with_level, gradient, size) / indicator->source->levels.variances[area];
	for (int k = 0; k < size; k++)
		mean_gradient[k] += gradient[k] / model->count;
}

static void
set_model_errors(Truths *t, const double *gradient)
{
	const AreaModel *model = t->model;
	int size = model->knot_count, pairs = pair_count(size), width = size * model->columns;
	double variance = 0;
	Envelope covariance = new_envelope(model->columns, NULL);

	for (int pair = 0; pair < pairs; pair++)
		variance +=
		    t->by_pair[pair] * dot(model->spread_covariance + (size_t) pair * pairs, t->by_pair, pairs);
	t->relative_error = sqrt(fmax(variance, 0)) / t->by_scale;
	for (int c = 0; c < model->columns; c++)
		for (int d = 0; d <= c; d++)
			for (int i = 0; i < size; i++)
				envelope_add(&covariance, c, d,
				             gradient[i] * dot(model->effect_covariance + (size_t) (c * size + i) * width +
				                                   (size_t) d * size,
				                               gradient, size));
	t->effect_root = new_envelope(model->columns, NULL);
	envelope_factor(&t->effect_root, &covariance, NULL, NULL);
}

/*
 * The root depends on each factor's reference category, and so on its collation. An orthonormal basis that is
 * built from the areas' own rows, by Gram-Schmidt, makes the same normals give each area the same error.
 */
static void
set_directions(Truths *t)
{
	int columns = t->model->columns, found = 0;

	t->directions = NEW(double, (size_t) columns *columns);
	for (int a = 0; a < t->count && found < columns; a++)
	{
		const double *covariates = t->model->covariates + (size_t) t->areas[a] * columns;
		double *row = t->directions + (size_t) found * columns;

		for (int c = 0; c < columns; c++)
			for (int d = 0; d <= c; d++)
				row[d] += covariates[c] * envelope_row(&t->effect_root, c)[d];

		double whole = sqrt(dot(row, row, columns));

		for (const double *earlier = t->directions; earlier < row; earlier += columns)
			cblas_daxpy(columns, -dot(row, earlier, columns), earlier, 1, row, 1);

		double own = sqrt(dot(row, row, columns));
		bool is_new = own > LEAST_NEW_SHARE * whole;

		for (int c = 0; c < columns; c++)
			row[c] = is_new ? row[c] / own : 0;
		found += is_new;
	}
}

/* By the delta method, for the root of the ratio of the two variances. */
static void
set_stretch_error(Truths *t, const AreaIndicator *indicator, const double *gradient)
{
	const AreaLevels *levels = &indicator->source->levels;
	int size = t->model->knot_count, pairs = pair_count(size);
	double by_pair[MOST_PAIRS] = {0}, own = variance_along(&indicator->reader->spread, gradient, size),
	       variance = 0;

	for (int i = 0; i < size; i++)
		for (int j = 0; j < size; j++)
			by_pair[pair_index(i, j)] += gradient[i] * gradient[j] / own -
			                             levels->knot_weights[i] * levels->knot_weights[j] / levels->variance;
	for (int pair = 0; pair < pairs; pair++)
		variance += by_pair[pair] * dot(t->model->spread_covariance + (size_t) pair * pairs, by_pair, pairs);
	t->stretch_error = sqrt(fmax(variance, 0) / 4 + square(SHAPE_ERROR));
}

static Truths
new_truths(AreaIndicator *indicator)
{
	const AreaModel *model = indicator->reader->model;
	int most = model->count;
	Truths t = {model,
	            indicator->weights != NULL,
	            0,
	            NEW(int, most),
	            NEW(int, most),
	            NEW(double, most),
	            NEW(double, most),
	            NEW(double, most),
	            NEW(double, most),
	            NEW(double, most),
	            .values = NEW(double, most),
	            .effect_errors = NEW(double, model->columns),
	            .slopes = NEW(double, most)};
	double mean_gradient[MOST_KNOTS] = {0};

	for (int area = 0; area < model->count; area++)
		if (has_estimate(model, area) && model->exposure[area] > 0)
			add_area(&t, indicator, area, mean_gradient);

	double total = sum_of(t.weights, t.count);

	for (int a = 0; a < t.count; a++)
		t.weights[a] /= total;
	set_model_errors(&t, mean_gradient);
	set_directions(&t);
	set_stretch_error(&t, indicator, mean_gradient);
	return t;
}

static void
draw_effect_errors(Truths *t, const gsl_rng *random)
{
	int columns = t->model->columns;
	double normals[MAX_AREA_COLUMNS] = {0};

	for (int k = 0; k < columns; k++)
		cblas_daxpy(columns, random_normal(random), t->directions + (size_t) k * columns, 1, normals, 1);
	for (int c = 0; c < columns; c++)
		t->effect_errors[c] = dot(envelope_row(&t->effect_root, c), normals, c + 1);
}

static void
draw_given_levels(Truths *t, const LevelSource *source, int draw, const gsl_rng *random)
{
	int columns = t->model->columns;
	double offset = source->neighbours ? level_over_risk(&source->levels) : 0;
	double stretch = exp(fmin(t->stretch_error, 1) * random_normal(random));

	if (source->neighbours)
		draw_risks(source->neighbours, draw, random, source->drawn);
	else
		draw_mixed_levels(&source->levels, &source->mixtures[draw], random, source->drawn);
	/* The neighbours' draws hold the effects' errors, and the mixture's that of the intercept. */
	if (source->mixtures && columns > 1)
		draw_effect_errors(t, random);
	for (int a = 0; a < t->count; a++)
	{
		int area = t->areas[a];
		double rest = t->variances[a] - square(t->slopes[a]) * source->levels.variances[area];
		double distance = t->distances[a] +
		                  t->slopes[a] * (source->drawn[area] + offset - source->levels.means[area]) +
		                  sqrt(fmax(rest, 0)) * random_normal(random);

		double value = t->expected[a] + stretch * distance +
		               (1 - t->reliabilities[a]) *
		                   dot(t->effect_errors, t->model->covariates + (size_t) area * columns, columns);

		t->values[a] = t->is_logarithm ? exp(value) : value;
	}
}

/* First the model's own parameters, and then each area given those. */
static void
draw_truths(Truths *t, const gsl_rng *random)
{
	int columns = t->model->columns;
	double error = t->relative_error * random_normal(random);
	/* A variance is surer of not being far lower than of not being far higher. */
	double scale = fmax(0, 1 + error + square(error) / 4 * (error > -2));

	draw_effect_errors(t, random);
	for (int a = 0; a < t->count; a++)
	{
		double reliability = t->reliabilities[a],
		       change = scale / (scale * reliability + 1 - reliability + 1e-300);
		double value = t->expected[a] + change * t->distances[a] +
		               sqrt(change * t->variances[a]) * random_normal(random);

		value += (1 - change * reliability) *
		         dot(t->effect_errors, t->model->covariates + (size_t) t->areas[a] * columns, columns);
		t->values[a] = t->is_logarithm ? exp(value) : value;
	}
}

/* The mean of the tenth of the population at one end, and the value at that tenth's inner edge. */
static double
outer_tenth(const Truths *t, bool is_upper, double *edge)
{
	double left = 0.1, sum = 0;

	for (int i = 0; i < t->count && left > 1e-12; i++)
	{
		int a = t->order[is_upper ? t->count - 1 - i : i];

		*edge = t->values[a];
		sum += fmin(left, t->weights[a]) * t->values[a];
		left -= t->weights[a];
	}
	return sum / 0.1;
}

static void
measure_truths(Truths *t, double *results)
{
	double mean = dot(t->values, t->weights, t->count), variance = 0, low = NAN, high = NAN;

	restore_order(t->values, t->order, t->count);
	for (int a = 0; a < t->count; a++)
		variance += t->weights[a] * square(t->values[a] - mean);
	results[MEAN] = mean;
	results[DEVIATION] = sqrt(variance);
	results[VARIATION] = sqrt(variance) / mean;
	results[AID] = average_intergroup_difference(t->values, t->weights, t->order, t->count);
	results[GINI] = gini_coefficient(results[AID], mean);
	results[TENTHS_DIFFERENCE] = fmax(0, outer_tenth(t, true, &high) - outer_tenth(t, false, &low));
	results[INTERDECILE_RANGE] = high - low;
}

static Measures
simulate_truths(AreaIndicator *indicator, Simulation simulation)
{
	Measures measures = missing_measures(measure_names, AREA_MEASURES, indicator->status);

	if (indicator->bands == 0)
		return measures;

	Truths truths = new_truths(indicator);
	gsl_rng *random = new_random(simulation.seed, 0);
	double *draws = NEW(double, (size_t) AREA_MEASURES *simulation.draws), results[AREA_MEASURES],
	       tail = (1 - simulation.level) / 2;
	bool may_be_equal = !(truths.model->p_value < 1 - simulation.level);

	if (truths.count < 2)
		return missing_measures(measure_names, AREA_MEASURES, STATUS(one_group, "inequality"));
	for (int draw = 0; draw < simulation.draws; draw++)
	{
		core_check_cancel();
		if (indicator->source->drawn)
			draw_given_levels(&truths, indicator->source, draw, random);
		else
			draw_truths(&truths, random);
		measure_truths(&truths, results);
		for (int m = 0; m < AREA_MEASURES; m++)
			draws[(size_t) m * simulation.draws + draw] = isnan(results[m]) ? INFINITY : results[m];
	}
	for (int m = 0; m < AREA_MEASURES; m++)
	{
		double *own = draws + (size_t) m * simulation.draws;
		Estimate *estimate = &measures.items[m].estimate;

		*estimate =
		    (Estimate){quantile_of(own, simulation.draws, 0.5), quantile_of(own, simulation.draws, tail),
		               quantile_of(own, simulation.draws, 1 - tail), NAN, NULL};
		if (may_be_equal && m != MEAN)
			*estimate = (Estimate){estimate->value, 0, estimate->upper, NAN, STATUS(within_chance, "areas")};
		if (indicator->source->shape == IS_NOT_NORMAL && m >= INTERDECILE_RANGE)
			add_status(&estimate->status, STATUS(skewed_areas));
	}
	return measures;
}

static Schedule
pooled_schedule(const AreaModel *model)
{
	Schedule pooled = {model->bands,
	                   .ages = model->ages,
	                   .ends = model->ends,
	                   .deaths = NEW(double, model->bands),
	                   .exposure = filled(model->bands, 1),
	                   .kind = KIND_FITTED};

	for (int i = 0; i < model->bands; i++)
		pooled.deaths[i] = exp(model->log_rates[i]);
	return pooled;
}

static AreaIndicator
new_indicator(const AreaReader *reader, const LevelSource *source, const Schedule *bands)
{
	const AreaModel *model = reader->model;

	return (AreaIndicator){reader,
	                       source,
	                       bands->count > 0 ? position_of(bands->ages[0], model->ages, model->bands) : 0,
	                       bands->count,
	                       .rates = NEW(double, bands->count),
	                       .status = bands->status};
}

static LevelSource
new_level_source(const AreaReader *reader, AreaInequalityOptions options)
{
	LevelSource source = {area_levels(reader)};

	source.shape = shape_of_levels(&source.levels);
	/* The field is normal, so the neighbours must not overrule a shape that the areas' own deaths show. */
	bool has_field = options.spatial && options.spatial->variances[SHARED] > options.spatial->variances[OWN];

	if (options.spatial && source.shape <= (has_field ? MAY_NOT_BE_NORMAL : LOOKS_NORMAL))
		source.neighbours = new_risk_drawer(options.spatial);
	else if (source.shape != LOOKS_NORMAL)
		source.mixtures = draw_mixtures(&source.levels, options.simulation);
	source.drawn = source.neighbours || source.mixtures ? NEW(double, source.levels.count) : NULL;
	return source;
}

static Status
left_out_note(const AreaModel *model)
{
	NameList left_out = {0};

	for (int area = 0; area < model->count && model->bands > 0; area++)
		if (!has_estimate(model, area))
			name_list_add(&left_out, model->names[area]);
	return left_out.count > 0 ? STATUS(areas_left_out, &left_out) : NULL;
}

IndicatorMeasures *
area_inequality(const AreaModel *model, AreaInequalityOptions options)
{
	AreaReader reader = new_area_reader(model);
	Schedule pooled = pooled_schedule(model),
	         bands = model->bands > 0 ? select_ages(&pooled, options.range) : no_cells(model->status);
	IndicatorMeasures *found = NEW(IndicatorMeasures, AREA_INDICATORS);

	require_last_end(&bands);

	LevelSource source = bands.count > 0 ? new_level_source(&reader, options) : (LevelSource){0};
	AreaIndicator rate = new_indicator(&reader, &source, &bands), expectancy = rate;
	bool is_partial = bands.count > 0 && isfinite(last_end(&bands));

	if (bands.count > 0)
	{
		rate.weights = weights_by_band(&bands, options.standard, options.per, &rate.status);
		rate.bands = isnan(rate.weights[0]) ? 0 : bands.count;
		expectancy.table = new_life_table(&bands, options.life);
		if (isnan(options.range.from) && bands.ages[0] > 0)
			add_status(&expectancy.status, STATUS(starts_late, bands.ages[0]));
	}
	found[0] = (IndicatorMeasures){"sdr", simulate_truths(&rate, options.simulation)};
	found[1] = (IndicatorMeasures){is_partial || !isnan(options.range.to) ? "partial_life_expectancy"
	                                                                      : "life_expectancy",
	                               simulate_truths(&expectancy, options.simulation)};
	for (int i = 0; i < AREA_INDICATORS; i++)
	{
		add_status(&found[i].measures.status, model->status);
		add_status(&found[i].measures.status, left_out_note(model));
		add_status(&found[i].measures.status, area_doubts(model));
	}
	return found;
}
