#include "pg/functions/forecasts_models.h"

#include "core/base/likelihood.h"
#include "pg/glue/regression_type.h"
#include "pg/glue/cells_type.h"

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

static void
model_fields(Record *record, SurfaceModel *model)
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

static Datum
model_datum(Record record, SurfaceModel model)
{
	model_fields(&record, &model);
	return record_datum(&record);
}

SurfaceModel
surface_model_arg(FunctionCallInfo fcinfo)
{
	SurfaceModel model = no_surface_model(NULL, "no data");
	if (!PG_ARGISNULL(0))
	{
		Record record = read_record(PG_GETARG_DATUM(0));
		model_fields(&record, &model);
	}
	return model;
}

SQL_FUNCTION(surface_fit)
{
	Cells surface = cells_arg(fcinfo, 0);
	int form = choose("model", text_arg(fcinfo, 1, "model"), surface_forms, BRASS + 1, sizeof(SurfaceForm));
	return model_datum(result_record(fcinfo),
	                   fit_surface(&surface, &surface_forms[form],
	                               integer_arg(fcinfo, 2, "min_cohort_cells", 1, MAX_BANDS)));
}

SQL_FUNCTION(brass_surface_fit)
{
	Cells surface = cells_arg(fcinfo, 0), standard = cells_arg(fcinfo, 1);
	require_arg(fcinfo, 2, "parameters");
	return model_datum(result_record(fcinfo),
	                   fit_brass_surface(&surface, &standard, relation_with(PG_GETARG_INT32(2), false)));
}

SQL_FUNCTION(relational_fit)
{
	Cells surface = cells_arg(fcinfo, 0), standard = cells_arg(fcinfo, 1);
	return model_datum(result_record(fcinfo), fit_relational_surface(&surface, &standard));
}

SQL_FUNCTION(li_lee_fit)
{
	Rows rows = begin_rows(fcinfo);
	Groups groups = groups_arg(fcinfo, 0);
	SurfaceModel *models = fit_li_lee(&groups);
	for (int g = 0; g < groups.count; g++)
	{
		put_text(&rows.row, groups.names[g]);
		Record inner = open_field(&rows.row);
		model_fields(&inner, &models[g]);
		close_field(&rows.row, &inner);
		end_row(&rows, models[g].status);
	}
	return end_rows(&rows, groups.status);
}

typedef struct TermRows
{
	Rows rows;
	const char *status;
	CoefficientOptions options;
} TermRows;

static void
emit_terms(TermRows *out, const char *name, const double *categories, int count, const double *values,
           const double *se)
{
	for (int i = 0; name && i < count; i++)
		emit_coefficient(&out->rows, name, core_format("%.15g", categories[i]),
		                 isnan(values[i]) ? no_estimate("left out, for want of cells or deaths")
		                                  : (Estimate){values[i], NAN, NAN, se[i], out->status},
		                 out->options);
}

SQL_FUNCTION(surface_coefficients)
{
	SurfaceModel model = surface_model_arg(fcinfo);
	TermRows out = {begin_rows(fcinfo), model.status, {level_arg(fcinfo, 1), NAN, false}};
	const Lattice *data = &model.data;
	if (data->period_count == 0)
		return end_rows(&out.rows, model.status);
	emit_terms(&out, model.form->by_age ? "a" : NULL, data->ages, data->age_count, model.terms.by_age,
	           model.se.by_age);
	for (int i = 0; i < model.form->indices; i++)
	{
		int loadings = i * data->age_count, indices = i * data->period_count;
		emit_terms(&out, model.form->loading_names[i], data->ages, data->age_count,
		           model.terms.loadings + loadings, model.se.loadings + loadings);
		emit_terms(&out, model.form->index_names[i], data->periods, data->period_count,
		           model.terms.indices + indices, model.se.indices + indices);
	}
	emit_terms(&out, "cohort", model.cohorts, model.cohort_count, model.terms.by_cohort, model.se.by_cohort);
	return end_rows(&out.rows, model.status);
}

SQL_FUNCTION(surface_fitted)
{
	Rows rows = begin_rows(fcinfo);
	SurfaceModel model = surface_model_arg(fcinfo);
	const Lattice *data = &model.data;
	double per = per_arg(fcinfo, 1);
	if (data->period_count == 0)
		return end_rows(&rows, model.status);
	const double *rates = fitted_rates(&model);
	for (int cell = 0; cell < lattice_size(data); cell++)
	{
		double expected = rates[cell] * data->exposure[cell];
		PUT_NUMBERS(&rows.row, data->periods[cell / data->age_count], data->ages[cell % data->age_count],
		            per * rates[cell], per * cell_rate(data, cell), data->deaths[cell], data->exposure[cell],
		            expected, has_rate(data, cell) ? deviance_residual(data->deaths[cell], expected) : NAN);
		end_row(&rows,
		        isnan(rates[cell]) ? "this cell's age, period or cohort has no estimate" : model.status);
	}
	return end_rows(&rows, NULL);
}
