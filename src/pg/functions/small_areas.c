/* What a small-area model says of each area, and of the inequality between them. */
#include "pg/functions/small_areas_type.h"

#include "core/base/statuses.h"
#include "core/small_areas/area_inequality.h"
#include "pg/glue/arguments.h"
#include "pg/glue/cells_type.h"
#include "pg/glue/coefficient_rows.h"
#include "pg/glue/standard_type.h"

SQL_FUNCTION(smoothed_schedules)
{
	Rows rows = begin_rows(fcinfo);
	AreaModel model = area_model_arg(fcinfo);
	AreaReader reader = new_area_reader(&model);

	for (int area = 0; area < model.count; area++)
	{
		Scratch *scratch = scratch_open();
		Schedule schedule = smoothed_schedule(&reader, area);

		put_text(&rows.row, model.names[area]);

		Record inner = open_field(&rows.row);

		cells_fields(&inner, &schedule);
		close_field(&rows.row, &inner);
		end_row(&rows, schedule.status);
		scratch_close(scratch);
	}
	return end_rows(&rows, model.status);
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

SQL_FUNCTION(area_inequality)
{
	Rows rows = begin_rows(fcinfo);
	AreaModel model = area_model_arg(fcinfo);
	AreaInequalityOptions options = {optional_standard_arg(fcinfo),
	                                 {age_arg(fcinfo, "from_age"), age_arg(fcinfo, "to_age"), NAN},
	                                 life_option_args(fcinfo),
	                                 per_arg(fcinfo),
	                                 simulation_args(fcinfo)};

	if (options.simulation.draws == 0)
		core_fail(FAULT_VALUE, "Leave simulations out to get its default.",
		          "the areas' true values need simulations");

	const IndicatorMeasures *found = area_inequality(&model, options);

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
