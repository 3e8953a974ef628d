#include "core/forecasts/surface_estimates.h"

#include "core/forecasts/surface_likelihood.h"

static void
set_terms(const SurfaceLikelihood *s, const double *parameters, const SurfaceTerms *terms)
{
	const SurfaceModel *model = s->model;
	int periods = model->data.period_count;
	for (int i = 0; i < s->count; i++)
	{
		int place = s->places[i];
		double value = s->deaths[place] > 0 ? parameters[place] : NAN;
		int at = i - s->first_index;
		if (i >= s->first_cohort)
			terms->by_cohort[i - s->first_cohort] = value;
		else if (at >= 0)
			terms->indices[at % model->form->indices * periods + at / model->form->indices] = value;
		else
			(s->is_linear[place] ? terms->by_age : terms->loadings)[i / s->per_age] = value;
	}
	constrain_terms(model, terms);
}

/* By the delta method, with the constraints' derivatives taken numerically. */
static void
set_errors(const SurfaceLikelihood *s, double *parameters, const Envelope *factor, const SurfaceTerms *errors)
{
	int outputs = surface_term_count(s->model);
	SurfaceTerms above = new_surface_terms(s->model), below = new_surface_terms(s->model);
	double *slopes = NEW(double, (size_t) outputs * s->count), step = 1e-5;
	for (int i = 0; i < s->count; i++)
	{
		double kept = parameters[i];
		if (s->fixed[i])
			continue;
		core_check_cancel();
		parameters[i] = kept + step;
		set_terms(s, parameters, &above);
		parameters[i] = kept - step;
		set_terms(s, parameters, &below);
		parameters[i] = kept;
		for (int j = 0; j < outputs; j++)
			slopes[(size_t) j * s->count + i] = (above.by_age[j] - below.by_age[j]) / (2 * step);
	}
	for (int j = 0; j < outputs; j++)
	{
		double *row = slopes + (size_t) j * s->count;
		core_check_cancel();
		if (dot(row, row, s->count) > 0)
			envelope_forward(factor, row);
		errors->by_age[j] = sqrt(dot(row, row, s->count));
	}
}

static double
saturated_cell(const SurfaceModel *model, const UsedCell *cell)
{
	if (!is_form(model, RELATIONAL) || cell->deaths == 0)
		return saturated_likelihood(cell->deaths);
	double trials = trials_of(cell->deaths, cell->exposure), survivors = trials - cell->deaths;
	return saturated_likelihood(cell->deaths) + saturated_likelihood(survivors) -
	       saturated_likelihood(trials);
}

Status
fit_surface_terms(SurfaceModel *model, const bool *used, bool with_errors)
{
	SurfaceLikelihood s = new_surface_likelihood(model, used);
	double *parameters = NEW(double, s.count);
	if (s.cell_count == 0)
		return STATUS(too_few_cells);
	Optimum optimum = maximize_surface(&s, parameters);
	if (!optimum.converged)
		return STATUS(surface_not_converged);
	model->rank = 0;
	for (int i = 0; i < s.count; i++)
	{
		model->rank += !s.fixed[i];
		if (!s.fixed[i] && s.is_linear[i] && optimum.factor.pivots[i] == 0)
			return STATUS(terms_undetermined);
	}
	model->terms = new_surface_terms(model);
	model->se = new_surface_terms(model);
	set_terms(&s, parameters, &model->terms);
	if (with_errors)
		set_errors(&s, parameters, &optimum.factor, &model->se);
	model->cells = s.cell_count;
	model->deviance = fmax(0, -2 * optimum.value);
	model->log_likelihood = optimum.value;
	for (int i = 0; i < s.cell_count; i++)
	{
		core_check_cancel();
		model->log_likelihood += saturated_cell(model, &s.cells[i]);
	}
	model->converged = true;
	return NULL;
}
