#include "core/small_areas/area_covariates.h"

#include "core/base/arrays.h"
#include "core/base/checks.h"
#include "core/base/statuses.h"
#include "core/regression/design.h"

/* A number is measured in its standard deviations. Only one that no factor splits is centred, as that fills
 * in zeros. */
static void
scale_column(AreaModel *model, int column, bool is_centred, ColumnScales scales)
{
	double *values = model->covariates + column, mean = 0, squares = 0, present = 0;

	for (size_t a = 0; a < (size_t) model->count && is_centred; a++)
		mean += values[a * model->columns] / model->count;
	for (size_t a = 0; a < (size_t) model->count; a++)
	{
		squares += square(values[a * model->columns] - mean);
		present += is_centred || values[a * model->columns] != 0;
	}

	bool varies = squares > present * square(1e-9 * mean);

	scales.centres[column] = mean;
	scales.units[column] = varies ? sqrt(squares / present) : 1;
	for (size_t a = 0; a < (size_t) model->count; a++)
		values[a * model->columns] = varies ? (values[a * model->columns] - mean) / scales.units[column] : 0;
	if (!varies)
		add_status(&model->status, STATUS(constant_term, model->terms[column]));
}

void
set_area_covariates(AreaModel *model, const Terms *terms, const Patterns *patterns,
                    const int *pattern_of_area)
{
	Design design = new_design(terms);

	check_limit(design.columns, MAX_AREA_COLUMNS, "coefficients in the terms of a small-area model");
	model->columns = design.columns;
	model->terms = NEW(const char *, design.columns);
	model->categories = NEW(const char *, design.columns);
	model->covariates = NEW(double, (size_t) model->count *design.columns);
	for (const Block *block = design.blocks; block < design.blocks + design.block_count; block++)
	{
		core_check_cancel();
		for (int a = 0; a < model->count; a++)
		{
			double value;
			int column = design_entry(&design, block, pattern_values(patterns, pattern_of_area[a]), &value);

			if (column >= 0)
				model->covariates[(size_t) a * design.columns + column] = value;
		}
		for (int column = block->first; column < block->first + block->width; column++)
			name_column(&design, column, &model->terms[column], &model->categories[column]);
	}
}

ColumnScales
scale_covariates(AreaModel *model)
{
	ColumnScales scales = {NEW(double, model->columns), filled(model->columns, 1)};

	for (int column = 1; column < model->columns; column++)
		scale_column(model, column, !model->categories[column], scales);
	return scales;
}

/* Of values by column and knot that lie `stride` apart. */
static void
unscale(double *values, size_t stride, const AreaModel *model, ColumnScales scales)
{
	for (int c = 1; c < model->columns; c++)
		for (int k = 0; k < model->knot_count; k++)
		{
			double *value = &values[(c * model->knot_count + k) * stride];

			*value /= scales.units[c];
			values[k * stride] -= scales.centres[c] * *value;
		}
}

void
restore_units(AreaModel *model, ColumnScales scales)
{
	size_t width = (size_t) model->columns * model->knot_count;

	unscale(model->effects, 1, model, scales);
	for (size_t row = 0; row < width; row++)
		unscale(model->effect_covariance + row * width, 1, model, scales);
	for (size_t column = 0; column < width; column++)
		unscale(model->effect_covariance + column, width, model, scales);
	for (size_t i = 0; i < (size_t) model->count * model->columns; i++)
		model->covariates[i] =
		    model->covariates[i] * scales.units[i % model->columns] + scales.centres[i % model->columns];
}

static bool
has_factor(const AreaModel *model)
{
	for (int c = 0; c < model->columns; c++)
		if (model->categories[c])
			return true;
	return false;
}

static void
add_products(Envelope *products, const double *row, double weight)
{
	for (int c = 0; c < products->size; c++)
		for (int d = 0; d <= c && row[c] != 0; d++)
			envelope_add(products, c, d, weight * row[c] * row[d]);
}

/*
 * Weighted by their leverages, the areas of each category count as one. Unlike a prior on each column, that
 * does not depend on the reference category, and so not on the collation.
 */
Envelope
prior_products(const AreaModel *model)
{
	int columns = model->columns;
	Envelope plain = new_envelope(columns, NULL), factor = new_envelope(columns, NULL),
	         prior = new_envelope(columns, NULL);

	if (!has_factor(model))
	{
		for (int c = 0; c < columns; c++)
			envelope_add(&prior, c, c, 1);
		return prior;
	}
	for (size_t a = 0; a < (size_t) model->count; a++)
		add_products(&plain, model->covariates + a * columns, 1);
	envelope_factor(&factor, &plain, NULL, NULL);
	for (size_t a = 0; a < (size_t) model->count; a++)
	{
		double whitened[MAX_AREA_COLUMNS];

		core_check_cancel();
		memcpy(whitened, model->covariates + a * columns, columns * sizeof(double));
		envelope_forward(&factor, whitened);
		add_products(&prior, model->covariates + a * columns, dot(whitened, whitened, columns));
	}
	for (int c = 0; c < columns; c++)
		envelope_add(&prior, c, c, factor.pivots[c] == 0);
	return prior;
}
