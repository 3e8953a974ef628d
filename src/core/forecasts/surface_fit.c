#include "core/forecasts/surface_fit.h"

#include "core/base/simulation.h"
#include "core/base/statuses.h"
#include "core/forecasts/brass_surface.h"
#include "core/forecasts/surface_estimates.h"
#include "core/base/group_notes.h"
#include "core/forecasts/rate_paths.h"

static void
set_cohorts(SurfaceModel *model)
{
	const Lattice *data = &model->data;
	double step = period_step(data);
	const char *hint = "A cohort is a diagonal of the surface. Pool it with cells(age_width, period_width), "
	                   "or use a model without cohorts.";
	for (int x = 0; x + 1 < data->age_count; x++)
		if (data->ends[x] - data->ages[x] != step)
			core_fail(FAULT_VALUE, hint,
			          "%s needs ages and periods of equal width, not the band %s with periods %g apart",
			          model->form->name, band_text(data->ages[x], data->ends[x]), step);
	model->cohorts = NEW(double, lattice_size(data));
	for (int cell = 0; cell < lattice_size(data); cell++)
	{
		double cohort = data->periods[cell / data->age_count] - data->ages[cell % data->age_count];
		if (fmod(cohort - (data->periods[0] - data->ages[0]), step) != 0)
			core_fail(FAULT_VALUE, hint, "%s needs ages and periods that are whole steps of %g apart",
			          model->form->name, step);
		model->cohorts[cell] = cohort;
	}
	model->cohort_count = sort_distinct(model->cohorts, lattice_size(data));
}

/* The ages, the periods or the cohorts, and what each needs for its terms to be finite. */
typedef struct Axis
{
	const char *name;
	int count, least_cells, least_with_deaths;
	const double *values;
	int *of_cell;
	NameList left_out;
} Axis;

static bool
drop_thin(Axis *axis, const Lattice *data, bool *used)
{
	int *cells = NEW(int, axis->count), *with_deaths = NEW(int, axis->count), before = axis->left_out.count;
	for (int cell = 0; cell < lattice_size(data); cell++)
	{
		cells[axis->of_cell[cell]] += used[cell];
		with_deaths[axis->of_cell[cell]] += used[cell] && data->deaths[cell] > 0;
	}
	for (int i = 0; i < axis->count; i++)
		if (cells[i] > 0 && (cells[i] < axis->least_cells || with_deaths[i] < axis->least_with_deaths))
		{
			name_list_add(&axis->left_out, core_format("%g", axis->values[i]));
			cells[i] = 0;
		}
	for (int cell = 0; cell < lattice_size(data); cell++)
		used[cell] &= cells[axis->of_cell[cell]] > 0;
	return axis->left_out.count > before;
}

static bool *
usable_cells(SurfaceModel *model, int least_cohort_cells)
{
	const Lattice *data = &model->data;
	const SurfaceForm *form = model->form;
	int size = lattice_size(data), axis_count = model->cohort_count > 0 ? 3 : 2, unknown = 0;
	Axis axes[] = {
	    {"ages", data->age_count, 1, fits_loading(form) ? 3 : form->by_age, data->ages, NEW(int, size)},
	    {"periods", data->period_count, 1, form->indices, data->periods, NEW(int, size)},
	    {"cohorts", model->cohort_count, least_cohort_cells, 1, model->cohorts, NEW(int, size)}};
	bool *used = NEW(bool, size);
	double unexposed = 0, deaths = 0;
	for (int cell = 0; cell < size; cell++)
	{
		core_check_cancel();
		axes[0].of_cell[cell] = cell % data->age_count;
		axes[1].of_cell[cell] = cell / data->age_count;
		axes[2].of_cell[cell] =
		    cohort_of(model, data->periods[cell / data->age_count], cell % data->age_count);
		used[cell] = has_rate(data, cell) && !(model->offsets && isnan(model->offsets[cell]));
		unknown += isnan(data->deaths[cell] + data->exposure[cell]) || (has_rate(data, cell) && !used[cell]);
		deaths += fmax(data->deaths[cell], 0);
		unexposed += data->exposure[cell] == 0 && data->deaths[cell] > 0 ? data->deaths[cell] : 0;
	}
	for (bool again = true; again;)
	{
		again = false;
		for (int a = 0; a < axis_count; a++)
			again |= drop_thin(&axes[a], data, used);
	}
	if (unknown > 0)
		add_status(&model->status,
		           model->offsets ? STATUS(unknown_standard_cells, unknown) : STATUS(unknown_cells, unknown));
	add_status(&model->status, unexposed_note("cells", unexposed, deaths));
	for (int a = 0; a < axis_count; a++)
		if (axes[a].left_out.count)
			add_status(&model->status, axes[a].values == model->cohorts
			                               ? STATUS(corner_cohorts, &axes[a].left_out)
			                               : STATUS(thin_axis, axes[a].name, &axes[a].left_out));
	return used;
}

/* Where the likelihood is highest at a rate of zero, terms are only as large as the fit's tolerance made
 * them. */
static void
note_vanishing_rates(SurfaceModel *model, const bool *used)
{
	const Lattice *data = &model->data;
	const double *rates = fitted_rates(model);
	NameList ages = {0};
	for (int x = 0; x < data->age_count; x++)
	{
		double least = INFINITY, most = 0;
		for (int cell = x; cell < lattice_size(data); cell += data->age_count)
			if (used[cell])
			{
				least = fmin(least, rates[cell]);
				most = fmax(most, rates[cell]);
			}
		if (least < 1e-5 * most)
			name_list_add(&ages, band_text(data->ages[x], NAN));
	}
	if (ages.count)
		add_status(&model->status, STATUS(unreliable_terms, &ages));
}

static SurfaceModel
fit_lattice(const Lattice *data, const SurfaceForm *form, double *offsets, int least_cohort_cells)
{
	SurfaceModel model = {.form = form, .data = *data, .offsets = offsets, .status = data->status};
	if (data->period_count < 3 || data->age_count < 2)
		return no_surface_model(form, data->period_count ? STATUS(too_few_surface_cells) : STATUS(no_data));
	if (form->cohort_constraints > 0)
		set_cohorts(&model);
	const bool *used = usable_cells(&model, least_cohort_cells);
	Status problem = fit_surface_terms(&model, used, true);
	if (problem)
	{
		add_status(&problem, model.status);
		return no_surface_model(form, problem);
	}
	note_vanishing_rates(&model, used);
	return model;
}

SurfaceModel
fit_surface(const Cells *surface, const SurfaceForm *form, int least_cohort_cells)
{
	if (form == &surface_forms[BRASS])
		return fit_brass_surface(surface, NULL, relation_with(2, false));
	return fit_lattice(common_lattices(surface, 1, false), form, NULL, least_cohort_cells);
}

SurfaceModel
refit_to_drawn_deaths(const SurfaceModel *model, const gsl_rng *random)
{
	SurfaceModel refit = *model;
	int size = lattice_size(&model->data);

	refit.data.deaths = copy_of(model->data.deaths, size);
	refit.terms = new_surface_terms(model);

	Scratch *scratch = scratch_open();
	const double *rates = fitted_rates(model);
	bool *used = NEW(bool, size);

	for (int cell = 0; cell < size; cell++)
	{
		used[cell] = has_rate(&model->data, cell) && !isnan(rates[cell]);
		if (used[cell])
			refit.data.deaths[cell] = random_poisson(random, model->data.deaths[cell]);
	}

	SurfaceModel trial = refit;

	/* A term whose deaths were all drawn as zero has no estimate, which lowers the rank. */
	refit.converged = !fit_surface_terms(&trial, used, false) && trial.rank >= model->rank;
	if (refit.converged)
		memcpy(refit.terms.by_age, trial.terms.by_age, surface_term_count(model) * sizeof(double));
	scratch_close(scratch);
	return refit;
}

static double *
log_rates(double *rates, int count)
{
	for (int cell = 0; cell < count; cell++)
		rates[cell] = rates[cell] > 0 ? log(rates[cell]) : NAN;
	return rates;
}

SurfaceModel
fit_relational_surface(const Cells *surface, const Cells *standard)
{
	if (surface->count == 0 || standard->count == 0)
		return no_surface_model(&surface_forms[RELATIONAL], STATUS(no_data));
	/* The standard may be the larger; the model is of the surface's own ages and periods. */
	const Lattice *data = common_lattices(surface, 1, false),
	              *whole = common_lattices((Cells[]){*surface, *standard}, 2, false) + 1;
	double *rates = NEW(double, lattice_size(data));
	for (int cell = 0; cell < lattice_size(data); cell++)
		rates[cell] = cell_rate(
		    whole, position_of(data->periods[cell / data->age_count], whole->periods, whole->period_count) *
		                   whole->age_count +
		               position_of(data->ages[cell % data->age_count], whole->ages, whole->age_count));
	SurfaceModel model =
	    fit_lattice(data, &surface_forms[RELATIONAL], log_rates(rates, lattice_size(data)), 1);

	add_status(&model.status, about_input("in the standard", whole->status));
	return model;
}

/* Puts the common terms before the group's own. */
static void
join_terms(const SurfaceModel *model, const SurfaceTerms *common, SurfaceTerms *own, bool are_errors)
{
	size_t ages = model->data.age_count, periods = model->data.period_count;
	SurfaceTerms both = new_surface_terms(model);
	for (size_t x = 0; x < ages; x++)
		both.by_age[x] = own->by_age[x] + (are_errors ? 0 : common->by_age[x]);
	memcpy(both.loadings, common->loadings, ages * sizeof(double));
	memcpy(both.loadings + ages, own->loadings, ages * sizeof(double));
	memcpy(both.indices, common->indices, periods * sizeof(double));
	memcpy(both.indices + periods, own->indices, periods * sizeof(double));
	*own = both;
}

static Status
absent_groups(const Groups *groups, const Lattice *lattices)
{
	NameList absent = {0};
	for (int g = 0; g < groups->count; g++)
		for (int t = 0; t < lattices->period_count; t++)
			if (sum_of(lattices[g].exposure + (size_t) t * lattices->age_count, lattices->age_count) == 0)
			{
				name_list_add(&absent, groups->names[g]);
				break;
			}
	return absent.count ? STATUS(common_trend_lacks_groups, &absent) : NULL;
}

SurfaceModel *
fit_li_lee(const Groups *groups)
{
	const SurfaceForm *form = &surface_forms[LI_LEE];
	const Lattice *lattices = common_lattices(groups->members, groups->count, false);
	Lattice total = total_lattice(lattices, groups->count);
	SurfaceModel common = fit_lattice(&total, &surface_forms[LEE_CARTER], NULL, 1),
	             *models = NEW(SurfaceModel, groups->count);
	Status *of_others = NEW(Status, groups->count);

	add_common_trend_doubts(of_others, lattices, groups->names, groups->count);
	add_status(&common.status, absent_groups(groups, lattices));
	double *offsets = common.converged ? log_rates(fitted_rates(&common), lattice_size(&total)) : NULL;
	for (int g = 0; g < groups->count; g++)
	{
		SurfaceModel *model = &models[g];
		*model = common.converged ? fit_lattice(&lattices[g], common.form, offsets, 1) : common;
		model->form = form;
		add_status(&model->status, common.status);
		add_status(&model->status, groups->status);
		add_status(&model->status, of_others[g]);
		if (!model->converged)
			continue;
		model->offsets = NULL;
		join_terms(model, &common.terms, &model->terms, false);
		join_terms(model, &common.se, &model->se, true);
	}
	return models;
}
