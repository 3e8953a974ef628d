#include "pg/functions/forecasts_type.h"

#include "pg/glue/arguments.h"
#include "pg/glue/regression_type.h"

static void
term_fields(Record *record, SurfaceModel *model, SurfaceTerms *terms)
{
	int indices = model->data.period_count > 0 && model->form ? model->form->indices : 0;
	field_numbers(record, &terms->by_age, &model->data.age_count);
	field_matrix(record, &terms->loadings, &indices, &model->data.age_count);
	field_matrix(record, &terms->indices, &indices, &model->data.period_count);
	field_numbers(record, &terms->by_cohort, &model->cohort_count);
}

static void
check_model(const Record *record, SurfaceModel *model)
{
	const Lattice *data = &model->data;
	check_limit(data->period_count, MAX_PERIODS, "periods");
	require_sound(record,
	              model->form && data->age_count > 0 &&
	                  (model->cohort_count > 0) == (model->form->cohort_constraints > 0),
	              "the terms do not match the model");
	require_ascending(record, data->periods, data->period_count);
	require_ascending(record, data->ages, data->age_count);
	require_ascending(record, model->cohorts, model->cohort_count);
	for (int t = 0; t < data->period_count; t++)
	{
		Schedule period = lattice_schedule(data, data->deaths + (size_t) t * data->age_count,
		                                   data->exposure + (size_t) t * data->age_count);
		core_check_cancel();
		check_cells(&period);
	}
	if (is_form(model, BRASS))
		check_standard_curve(record, &model->standard);
}

void
surface_model_fields(Record *record, SurfaceModel *model)
{
	Lattice *data = &model->data;
	const char *name = record->reading ? NULL : model->form->name;
	double aic = 2 * (model->rank - model->log_likelihood),
	       bic = log(model->cells) * model->rank - 2 * model->log_likelihood;
	if (record->reading)
		*model = (SurfaceModel){
		    .data = {ANY_SIZE, ANY_SIZE}, .cohort_count = ANY_SIZE, .standard.count = ANY_SIZE};
	field_text(record, &name);
	model->form = name ? &surface_forms[CHOOSE("model", name, surface_forms)] : NULL;
	field_numbers(record, &data->periods, &data->period_count);
	field_numbers(record, &data->ages, &data->age_count);
	field_numbers(record, &data->ends, &data->age_count);
	field_numbers(record, &model->cohorts, &model->cohort_count);
	term_fields(record, model, &model->terms);
	term_fields(record, model, &model->se);
	field_numbers(record, &model->standard.ages, &model->standard.count);
	field_numbers(record, &model->standard.hazards, &model->standard.count);
	field_matrix(record, &model->offsets, &(int){is_form(model, RELATIONAL) ? data->period_count : 0},
	             &data->age_count);
	if (!is_form(model, RELATIONAL))
		model->offsets = NULL;
	field_matrix(record, &data->deaths, &data->period_count, &data->age_count);
	field_matrix(record, &data->exposure, &data->period_count, &data->age_count);
	field_number(record, &model->cells);
	field_number(record, &model->rank);
	field_number(record, &model->log_likelihood);
	field_number(record, &aic);
	field_number(record, &bic);
	field_number(record, &model->deviance);
	outcome_fields(record, &model->converged, &model->status, data->period_count > 0);
	if (record->reading && data->period_count > 0)
		check_model(record, model);
}

Datum
surface_model_result(FunctionCallInfo fcinfo, SurfaceModel model)
{
	Record record = result_record(fcinfo);

	surface_model_fields(&record, &model);
	return record_datum(&record);
}

SurfaceModel
surface_model_arg(FunctionCallInfo fcinfo)
{
	SurfaceModel model = no_surface_model(NULL, STATUS(no_data));
	Record record;

	if (record_arg(fcinfo, "model", &record))
		surface_model_fields(&record, &model);
	return model;
}

const SurfaceForm *
surface_form_arg(FunctionCallInfo fcinfo)
{
	return &surface_forms[choose("model", text_arg(fcinfo, "model"), surface_forms, BRASS + 1,
	                             sizeof(SurfaceForm))];
}
