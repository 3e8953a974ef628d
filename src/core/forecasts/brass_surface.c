#include "core/forecasts/brass_surface.h"

#include "core/base/statuses.h"
#include "core/laws/graduation.h"
#include "core/base/group_notes.h"

/* A cell with an unknown figure gets no weight. */
static Schedule
known_cells(const Lattice *data, int first_period, int end_period)
{
	Schedule sums = lattice_schedule(data, NEW(double, data->age_count), NEW(double, data->age_count));
	for (int cell = first_period * data->age_count; cell < end_period * data->age_count; cell++)
		if (has_rate(data, cell))
		{
			sums.deaths[cell % data->age_count] += data->deaths[cell];
			sums.exposure[cell % data->age_count] += data->exposure[cell];
		}
	return sums;
}

static void
keep_period(SurfaceModel *model, int t, const LawModel *fit)
{
	for (int k = 0, at = t; k < model->form->indices; k++, at += model->data.period_count)
	{
		model->terms.indices[at] = fit->groups == 0 ? NAN : (k < fit->count ? fit->parameters[k] : 1);
		model->se.indices[at] = k < fit->count ? law_parameter_se(fit, 0, k) : NAN;
	}
	if (fit->groups == 0)
		return;
	for (int x = 0; x < fit->observed->count; x++)
		model->cells += fit->observed->exposure[x] > 0;
	model->rank += fit->rank;
	model->deviance += fit->deviance;
	model->log_likelihood += fit->log_likelihood;
	model->standard = fit->standard;
	model->converged = true;
}

SurfaceModel
fit_brass_surface(const Cells *surface, const Schedule *standard, const Law *law)
{
	SurfaceModel model = {.form = &surface_forms[BRASS], .data = *common_lattices(surface, 1, false)};
	const Lattice *data = &model.data;
	Schedule all = known_cells(data, 0, data->period_count);
	Status problem = STATUS(no_data);
	NameList failed = {0};
	model.terms = new_surface_terms(&model);
	model.se = new_surface_terms(&model);
	model.status = data->status;
	if (standard)
		add_status(&model.status, about_input("in the standard", select_ages(standard, ALL_AGES).status));
	for (int t = 0; t < data->period_count; t++)
	{
		Schedule period = known_cells(data, t, t + 1);
		LawModel fit = fit_relation(&period, standard ? standard : &all, law, 0, ALL_AGES);
		keep_period(&model, t, &fit);
		if (fit.groups > 0)
			continue;
		problem = beyond_options(fit.status);
		name_list_add(&failed, core_format("%g", data->periods[t]));
	}
	if (!model.converged)
		return no_surface_model(model.form, problem);
	if (failed.count)
		add_status(&model.status, STATUS(periods_not_fitted, &failed, problem));
	return model;
}
