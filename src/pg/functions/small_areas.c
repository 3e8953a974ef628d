/* What a small-area model says of each area, and of the inequality between them. */
#include "pg/functions/small_areas_type.h"

#include "core/base/statuses.h"
#include "core/small_areas/area_inequality.h"
#include "pg/glue/arguments.h"
#include "pg/glue/cells_type.h"
#include "pg/glue/coefficient_rows.h"
#include "pg/glue/standard_type.h"
#include "pg/functions/small_areas_spatial_type.h"
#include "pg/glue/estimate_type.h"

static Datum
schedule_rows(FunctionCallInfo fcinfo, const AreaReader *reader)
{
	Rows rows = begin_rows(fcinfo);

	for (int area = 0; area < reader->model->count; area++)
	{
		Scratch *scratch = scratch_open();
		Schedule schedule = smoothed_schedule(reader, area);

		put_text(&rows.row, reader->model->names[area]);

		Record inner = open_field(&rows.row);

		cells_fields(&inner, &schedule);
		close_field(&rows.row, &inner);
		end_row(&rows, schedule.status);
		scratch_close(scratch);
	}
	return end_rows(&rows, reader->model->status);
}

SQL_FUNCTION(smoothed_schedules)
{
	AreaModel model = area_model_arg(fcinfo);
	AreaReader reader = new_area_reader(&model);

	return schedule_rows(fcinfo, &reader);
}

/* For the functions that read ages, which take the status from the areas' own model. */
static SpatialModel
spatial_ages_arg(FunctionCallInfo fcinfo)
{
	SpatialModel model = spatial_model_arg(fcinfo);

	add_status(&model.areas.status, model.status);
	if (model.is_fitted && !model.has_schedules)
		add_status(&model.areas.status, STATUS(no_schedules_in_model));
	return model;
}

SQL_FUNCTION(spatial_schedules)
{
	SpatialModel model = spatial_ages_arg(fcinfo);
	AreaReader reader = new_spatial_reader(&model);

	return schedule_rows(fcinfo, &reader);
}

SQL_FUNCTION(relative_risks)
{
	Rows rows = begin_rows(fcinfo);
	SpatialModel model = spatial_model_arg(fcinfo);
	double threshold = number_arg(fcinfo, "threshold", 1e-100, 1e100), level = level_arg(fcinfo);

	for (int area = 0; area < model.areas.count; area++)
	{
		double p_above;
		Estimate risk = publishable(relative_risk(&model, area, threshold, level, &p_above));

		put_text(&rows.row, model.areas.names[area]);
		PUT_NUMBERS(&rows.row, risk.value, risk.lower, risk.upper, p_above);
		end_row(&rows, risk.status);
	}
	return end_rows(&rows, model.status);
}

static void
put_parameter(Rows *rows, const char *name, Estimate estimate, double p_value)
{
	put_text(&rows->row, name);
	put_text(&rows->row, NULL);
	PUT_NUMBERS(&rows->row, estimate.value, estimate.se, estimate.lower, estimate.upper, p_value);
	end_row(rows, estimate.status);
}

SQL_FUNCTION(spatial_coefficients)
{
	Rows rows = begin_rows(fcinfo);
	SpatialModel model = spatial_model_arg(fcinfo);
	CoefficientOptions options = {level_arg(fcinfo), NAN, false};

	add_status(&model.status, area_doubts(&model.areas));

	Estimate sigma = no_estimate(model.status), phi = sigma,
	         moran = bare_estimate(model.clustering.index, model.status);

	for (int c = 0; c < model.areas.columns; c++)
		emit_coefficient(&rows, model.areas.terms[c], model.areas.categories[c],
		                 (Estimate){model.effects[c], NAN, NAN, model.effect_se[c], model.status}, options);
	if (model.is_fitted)
		set_sigma_and_phi(&model, options.level, &sigma, &phi);
	if (model.is_fitted && isnan(moran.value))
		add_status(&moran.status, STATUS(not_defined));
	put_parameter(&rows, "sigma", sigma, NAN);
	put_parameter(&rows, "phi", phi, NAN);
	put_parameter(&rows, "moran_i", moran, model.clustering.p_value);
	return end_rows(&rows, NULL);
}

static const char *
knot_category(const AreaModel *model, const char *category, int knot)
{
	return core_format("%s%sage %g", category ? category : "", category ? ", " : "", model->knots[knot]);
}

SQL_FUNCTION(small_area_coefficients)
{
	Rows rows = begin_rows(fcinfo);
	AreaModel model = area_model_arg(fcinfo);
	CoefficientOptions options = {level_arg(fcinfo), NAN, false};
	int size = model.bands > 0 ? model.knot_count : 0, count = size * model.columns;

	add_status(&model.status, area_doubts(&model));

	for (int i = 0; i < count; i++)
		emit_coefficient(&rows, model.terms[i / size],
		                 knot_category(&model, model.categories[i / size], i % size),
		                 (Estimate){model.effects[i], NAN, NAN, sqrt(model.effect_covariance[i * count + i]),
		                            model.status},
		                 options);
	for (int knot = 0; knot < size; knot++)
	{
		Estimate spread = knot_spread(&model, knot, options.level);

		put_text(&rows.row, "(sd between areas)");
		put_text(&rows.row, knot_category(&model, NULL, knot));
		PUT_NUMBERS(&rows.row, spread.value, spread.se, spread.lower, spread.upper);
		end_row(&rows, spread.status);
	}
	return end_rows(&rows, model.status);
}

static Datum
inequality_rows(FunctionCallInfo fcinfo, const AreaModel *model, const SpatialModel *spatial)
{
	Rows rows = begin_rows(fcinfo);
	AreaInequalityOptions options = {
	    optional_standard_arg(fcinfo), {age_arg(fcinfo, "from_age"), age_arg(fcinfo, "to_age"), NAN},
	    life_option_args(fcinfo),      per_arg(fcinfo),
	    simulation_args(fcinfo),       spatial};

	if (options.simulation.draws == 0)
		core_fail(FAULT_VALUE, "Leave simulations out to get its default.",
		          "the areas' true values need simulations");

	const IndicatorMeasures *found = area_inequality(model, options);

	for (const IndicatorMeasures *of = found; of < found + AREA_INDICATORS; of++)
		for (int m = 0; m < of->measures.count; m++)
		{
			Estimate estimate = of->measures.items[m].estimate;

			add_status(&estimate.status, of->measures.status);
			put_text(&rows.row, of->indicator);
			put_text(&rows.row, of->measures.items[m].name);
			end_estimate_row(&rows, estimate);
		}
	return end_rows(&rows, NULL);
}

SQL_FUNCTION(area_inequality)
{
	AreaModel model = area_model_arg(fcinfo);

	return inequality_rows(fcinfo, &model, NULL);
}

SQL_FUNCTION(spatial_inequality)
{
	SpatialModel model = spatial_ages_arg(fcinfo);

	return inequality_rows(fcinfo, &model.areas, &model);
}
