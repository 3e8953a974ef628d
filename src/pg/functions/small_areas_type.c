#include "pg/functions/small_areas_type.h"

#include "core/base/statuses.h"
#include "pg/glue/arguments.h"
#include "pg/glue/regression_type.h"
#include "core/base/checks.h"
#include "core/base/limits.h"
#include "pg/functions/small_areas_gather.h"

void
matrix_field(Record *record, double **values, int rows, int columns, bool is_finite)
{
	field_matrix(record, values, &rows, &columns);
	if (record->reading && is_finite)
		require_finite(record, *values, (size_t) rows * columns);
}

static void
check_model(const Record *record, const AreaModel *model)
{
	require_sound(record, model->knot_count > 0 && model->columns > 0 && model->count > 0,
	              "it needs areas, knots and an intercept");
	require_ascending(record, model->ages, model->bands);
	require_ascending(record, model->knots, model->knot_count);
	require_finite(record, model->deaths, model->count);
	check_cells(&(Cells){model->bands, .ages = model->ages, .ends = model->ends,
	                     .deaths = NEW(double, model->bands), .exposure = NEW(double, model->bands)});
	for (int i = 0; i < model->bands; i++)
		check_between(model->log_rates[i], -300, 30, "a log rate");
	for (int area = 0; area < model->count; area++)
	{
		check_amount(model->exposure[area], "exposure");
		if (has_estimate(model, area))
			require_finite(record, model->departures + (size_t) area * model->knot_count, model->knot_count);
	}
}

void
area_model_fields(Record *record, AreaModel *model)
{
	if (record->reading)
		*model = (AreaModel){ANY_SIZE, .bands = ANY_SIZE, .knot_count = ANY_SIZE, .columns = ANY_SIZE};
	else if (model->bands == 0)
		model->knot_count = model->columns = 0;
	field_names(record, &model->names, &model->count);
	field_statuses(record, &model->notes, &model->count);
	field_numbers(record, &model->ages, &model->bands);
	field_numbers(record, &model->ends, &model->bands);
	field_numbers(record, &model->log_rates, &model->bands);
	field_numbers(record, &model->knots, &model->knot_count);
	field_joined_names(record, &model->terms, &model->columns);
	field_texts(record, &model->categories, &model->columns);
	require_sound(record,
	              model->knot_count <= MOST_KNOTS && model->columns <= MAX_AREA_COLUMNS &&
	                  model->count <= MAX_GROUPS,
	              "it has too many knots, terms or areas");

	int size = model->knot_count, effects = size * model->columns, pairs = pair_count(size),
	    fitted = size > 0 ? model->count : 0;

	matrix_field(record, &model->effects, model->columns, size, true);
	matrix_field(record, &model->effect_covariance, effects, effects, true);
	field_numbers(record, &model->spread, &pairs);
	matrix_field(record, &model->spread_covariance, pairs, pairs, true);
	matrix_field(record, &model->covariates, fitted, model->columns, true);
	matrix_field(record, &model->departures, fitted, size, false);
	matrix_field(record, &model->information, fitted, size > 0 ? 2 * size - 1 : 0, true);
	field_numbers(record, &model->deaths, &model->count);
	field_numbers(record, &model->exposure, &model->count);
	field_number(record, &model->p_value);
	outcome_fields(record, &model->converged, &model->status, model->bands > 0);
	if (record->reading && model->bands > 0)
		check_model(record, model);
}

SQL_FUNCTION(small_area_final)
{
	const State *state = final_state(fcinfo);
	GatheredAreas areas = gathered_areas(state);
	AreaModel model = fit_gathered_schedules(&areas);
	Record record = result_record(fcinfo);

	area_model_fields(&record, &model);
	return record_datum(&record);
}

AreaModel
area_model_arg(FunctionCallInfo fcinfo)
{
	AreaModel model = {.status = STATUS(no_data)};
	Record record;

	if (released_record_arg(fcinfo, "model", "small_area_model", &record))
		area_model_fields(&record, &model);
	return model;
}
