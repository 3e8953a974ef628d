#include "core/small_areas/area_model.h"

#include "core/base/arrays.h"
#include "core/base/statuses.h"
#include "core/base/group_notes.h"

/* No rate is this far from the pooled one, but a model that was built by hand may say so. */
#define MOST_LOG_RATE 10

AreaReader
new_area_reader(const AreaModel *model)
{
	AreaReader reader = {model};
	const double *middles =
	    band_middles(&(Schedule){.count = model->bands, .ages = model->ages, .ends = model->ends});

	if (model->bands == 0)
		return reader;
	reader.spline = new_age_spline(middles, model->bands, model->knots, model->knot_count);
	reader.spread = unpacked_pairs(model->spread, model->knot_count);
	if (!invert(&reader.spread, model->knot_count, &reader.precision))
		core_fail(FAULT_VALUE, "Build the model with small_area_fit.",
		          "the model's spread is no covariance matrix");
	return reader;
}

bool
has_estimate(const AreaModel *model, int area)
{
	return model->bands > 0 && !isnan(model->departures[(size_t) area * model->knot_count]);
}

KnotChain
area_information(const AreaModel *model, int area)
{
	int size = model->knot_count;
	const double *stored = model->information + (size_t) area * (2 * size - 1);
	KnotChain chain = {0};

	memcpy(chain.own, stored, size * sizeof(double));
	memcpy(chain.next, stored + size, (size - 1) * sizeof(double));
	return chain;
}

void
expected_departures(const AreaModel *model, int area, double *departures)
{
	const double *covariates = model->covariates + (size_t) area * model->columns;

	memset(departures, 0, model->knot_count * sizeof(double));
	for (int c = 0; c < model->columns; c++)
		for (int k = 0; k < model->knot_count && covariates[c] != 0; k++)
			departures[k] += covariates[c] * model->effects[c * model->knot_count + k];
}

KnotMatrix
area_covariance(const AreaReader *reader, int area)
{
	KnotChain information = area_information(reader->model, area);
	KnotMatrix precision = plus_chain(&reader->precision, &information, reader->model->knot_count),
	           covariance = reader->spread;

	invert(&precision, reader->model->knot_count, &covariance);
	return covariance;
}

static KnotMatrix
covariance_of_expected(const AreaModel *model, int area)
{
	const double *covariates = model->covariates + (size_t) area * model->columns;
	int size = model->knot_count, width = size * model->columns;
	KnotMatrix sum = {0};

	for (int c = 0; c < model->columns; c++)
		for (int d = 0; d < model->columns && covariates[c] != 0; d++)
			for (int i = 0; i < size && covariates[d] != 0; i++)
				for (int j = 0; j < size; j++)
					sum.at[i][j] += covariates[c] * covariates[d] *
					                model->effect_covariance[(c * size + i) * width + d * size + j];
	return sum;
}

/* Twice what the error in the spread adds to the shrinking, as half of that is missing from the plain
 * covariance too. */
static void
add_spread_error(const AreaModel *model, const KnotMatrix *precision, KnotMatrix *sum)
{
	int size = model->knot_count, pairs = pair_count(size);

	for (int i = 0; i < size; i++)
		for (int k = 0; k < size; k++)
		{
			const double *covariances = model->spread_covariance + (size_t) pair_index(i, k) * pairs;
			KnotMatrix with_entry = unpacked_pairs(covariances, size);
			double added[MOST_KNOTS];

			multiply_matrix(&with_entry, precision->at[k], size, added);
			for (int j = 0; j < size; j++)
				sum->at[i][j] += 2 * added[j];
		}
}

/* Prasad and Rao (1990): errors in the model's own parameters pass on as far as the area is shrunk. */
static KnotMatrix
whole_covariance(const AreaReader *reader, int area)
{
	int size = reader->model->knot_count;
	KnotMatrix whole = area_covariance(reader, area), of_model = covariance_of_expected(reader->model, area),
	           shrinkage;
	KnotChain information = area_information(reader->model, area);
	KnotMatrix precision = marginal_precision(&information, &whole, size);

	add_spread_error(reader->model, &precision, &of_model);
	for (int i = 0; i < size; i++)
		multiply_matrix(&reader->precision, whole.at[i], size, shrinkage.at[i]);
	for (int i = 0; i < size; i++)
	{
		double moved[MOST_KNOTS], passed[MOST_KNOTS];

		multiply_matrix(&of_model, shrinkage.at[i], size, moved);
		multiply_matrix(&shrinkage, moved, size, passed);
		for (int j = 0; j < size; j++)
			whole.at[i][j] += passed[j];
	}
	return whole;
}

Status
area_doubts(const AreaModel *model)
{
	/* These concern an area's own figures alone. */
	static const bool is_own[STATUS_NAMES] = {
	    [STATUS_area_without_exposure] = true, [STATUS_area_fits_badly] = true};
	GroupNotes notes = {0};

	for (int area = 0; area < model->count && model->bands > 0; area++)
		if (has_estimate(model, area))
			add_group_note(&notes, model->names[area], without_codes(model->notes[area], is_own));
	return group_notes_status(&notes);
}

/* Gives the level another mean and variance, and leaves the departures as they are for any given level. */
static void
set_level(const AreaReader *reader, int area, double *departures, KnotMatrix *covariance)
{
	int size = reader->model->knot_count;
	double with_level[MOST_KNOTS], variance = variance_along(covariance, reader->knot_weights, size);
	double shift = reader->levels[area] - dot(departures, reader->knot_weights, size);

	multiply_matrix(covariance, reader->knot_weights, size, with_level);
	for (int i = 0; i < size; i++)
	{
		departures[i] += with_level[i] / variance * shift;
		for (int j = 0; j < size; j++)
			covariance->at[i][j] += with_level[i] * with_level[j] / square(variance) *
			                        (square(reader->level_errors[area]) - variance);
	}
}

Schedule
smoothed_schedule(const AreaReader *reader, int area)
{
	const AreaModel *model = reader->model;
	Status status = model->notes[area];
	int size = model->knot_count;

	add_status(&status, model->status);
	if (!has_estimate(model, area))
		return no_cells(missing_data(status));

	KnotMatrix covariance = whole_covariance(reader, area), precision, root;
	double *departures = copy_of(model->departures + (size_t) area * size, size);

	if (reader->levels)
		set_level(reader, area, departures, &covariance);
	if (!invert(&covariance, size, &precision) || !inverse_root(&precision, size, &root))
		return no_cells(STATUS(no_area_covariance));

	/* Any exposure serves, as only the rates are read; the area's own gives it its weight. */
	Schedule smoothed = {model->bands,
	                     .ages = model->ages,
	                     .ends = model->ends,
	                     .deaths = NEW(double, model->bands),
	                     .exposure = filled(model->bands, clamp(model->exposure[area], 1e-6, 1e10)),
	                     .kind = KIND_FITTED,
	                     .loadings = NEW(double, model->bands *size),
	                     .factors = size,
	                     .status = status};

	for (int i = 0; i < model->bands; i++)
	{
		double log_rate = model->log_rates[i] + spline_value(&reader->spline, i, departures);

		smoothed.deaths[i] = smoothed.exposure[i] * exp(fmin(log_rate, MOST_LOG_RATE));
		for (int k = 0; k < size; k++)
			smoothed.loadings[i * size + k] = spline_value(&reader->spline, i, root.at[k]);
	}
	return smoothed;
}

Estimate
knot_spread(const AreaModel *model, int knot, double level)
{
	int pair = pair_index(knot, knot), pairs = pair_count(model->knot_count);
	double variance = model->spread[pair], error = sqrt(model->spread_covariance[pair * pairs + pair]);
	double margin = normal_deviate(level) * error;

	return (Estimate){sqrt(variance), sqrt(fmax(0, variance - margin)), sqrt(variance + margin),
	                  error / (2 * sqrt(variance)), model->status};
}
