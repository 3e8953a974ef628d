/* Fitting surface models, and reading their terms and rates. */
#include "pg/functions/forecasts_type.h"

#include "core/base/likelihood.h"
#include "core/forecasts/brass_surface.h"
#include "core/forecasts/surface_fit.h"
#include "pg/glue/arguments.h"
#include "pg/glue/cells_type.h"
#include "pg/glue/coefficient_rows.h"
#include "pg/glue/signature.h"

SQL_FUNCTION(surface_fit)
{
	Cells surface = cells_arg(fcinfo, "surface");

	return surface_model_result(fcinfo, fit_surface(&surface, surface_form_arg(fcinfo),
	                                                integer_arg(fcinfo, "min_cohort_cells", 1, MAX_BANDS)));
}

SQL_FUNCTION(brass_surface_fit)
{
	Cells surface = cells_arg(fcinfo, "surface"), standard = cells_arg(fcinfo, "standard");
	return surface_model_result(
	    fcinfo, fit_brass_surface(&surface, &standard,
	                              relation_with(DatumGetInt32(datum_arg(fcinfo, "parameters")), false)));
}

SQL_FUNCTION(relational_fit)
{
	Cells surface = cells_arg(fcinfo, "surface"), standard = cells_arg(fcinfo, "standard");
	return surface_model_result(fcinfo, fit_relational_surface(&surface, &standard));
}

SQL_FUNCTION(li_lee_fit)
{
	Rows rows = begin_rows(fcinfo);
	Groups groups = groups_arg(fcinfo, "surfaces");
	SurfaceModel *models = fit_li_lee(&groups);
	for (int g = 0; g < groups.count; g++)
	{
		put_text(&rows.row, groups.names[g]);
		Record inner = open_field(&rows.row);
		surface_model_fields(&inner, &models[g]);
		close_field(&rows.row, &inner);
		end_row(&rows, models[g].status);
	}
	return end_rows(&rows, groups.status);
}

typedef struct TermRows
{
	Rows rows;
	Status status;
	CoefficientOptions options;
} TermRows;

static void
emit_terms(TermRows *out, const char *name, const double *categories, int count, const double *values,
           const double *se)
{
	for (int i = 0; name && i < count; i++)
		emit_coefficient(&out->rows, name, core_format("%.15g", categories[i]),
		                 isnan(values[i]) ? no_estimate(STATUS(term_left_out))
		                                  : (Estimate){values[i], NAN, NAN, se[i], out->status},
		                 out->options);
}

SQL_FUNCTION(surface_coefficients)
{
	SurfaceModel model = surface_model_arg(fcinfo);
	TermRows out = {begin_rows(fcinfo), model.status, {level_arg(fcinfo), NAN, false}};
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
	double per = per_arg(fcinfo);
	if (data->period_count == 0)
		return end_rows(&rows, model.status);
	const double *rates = fitted_rates(&model);
	for (int cell = 0; cell < lattice_size(data); cell++)
	{
		double expected = rates[cell] * data->exposure[cell];
		PUT_NUMBERS(&rows.row, data->periods[cell / data->age_count], data->ages[cell % data->age_count],
		            per * rates[cell], per * cell_rate(data, cell), data->deaths[cell], data->exposure[cell],
		            expected, has_rate(data, cell) ? deviance_residual(data->deaths[cell], expected) : NAN);
		end_row(&rows, isnan(rates[cell]) ? STATUS(cell_not_estimated) : model.status);
	}
	return end_rows(&rows, NULL);
}
