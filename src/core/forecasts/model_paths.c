#include "core/forecasts/model_paths.h"

#include "core/base/checks.h"
#include "core/base/limits.h"
#include "core/base/statuses.h"
#include "core/forecasts/forecast.h"
#include "core/forecasts/surface_fit.h"
#include "core/base/group_notes.h"

#define REFIT_STREAM 7

typedef struct Forecasters
{
	int count, refit_count, next_refit;
	Forecaster *own, *refits;
} Forecasters;

static void
draw_models(void *context, const gsl_rng *random)
{
	Forecasters *all = context;

	if (random && all->refit_count > 0)
	{
		draw_forecast(&all->refits[all->next_refit++ % all->refit_count], random, NULL);
		return;
	}
	for (int g = 0; g < all->count; g++)
		draw_forecast(&all->own[g], random, g > 0 ? all->own : NULL);
}

static Status
missing_ages(const SurfaceModel *model)
{
	NameList ages = {0};

	for (int x = 0; x < model->data.age_count; x++)
		if (isnan(model->terms.by_age[x]))
			name_list_add(&ages, band_text(model->data.ages[x], NAN));
	return ages.count ? STATUS(ages_not_estimated, &ages) : NULL;
}

/* The refits write their rates where the model's own forecaster does. */
static Status
add_refits(Forecasters *all, const SurfaceModel *model, PathOptions options)
{
	gsl_rng *random = new_random(options.seed, REFIT_STREAM);
	SurfaceModel *models = NEW(SurfaceModel, options.refits);

	check_limit((double) options.refits *
	                (lattice_size(&model->data) + (double) options.steps * model->data.age_count),
	            MAX_WORKING_NUMBERS, "refits times cells");
	if (is_form(model, BRASS) || is_form(model, LI_LEE))
		return STATUS(not_refitted, model->form->name);
	all->refits = NEW(Forecaster, options.refits);
	for (int r = 0; r < options.refits; r++)
	{
		models[r] = refit_to_drawn_deaths(model, random);
		if (!models[r].converged)
			continue;

		Forecaster refit = new_forecaster(&models[r], options.steps, options.from_observed);

		refit.rates = all->own->rates;
		if (refit.steps > 0)
			all->refits[all->refit_count++] = refit;
	}
	return all->refit_count < options.refits
	           ? STATUS(refits_failed, options.refits - all->refit_count, options.refits)
	           : NULL;
}

RatePaths
model_paths(const SurfaceModel *models, const char *const *names, int count, PathOptions options)
{
	Forecasters *all = NEW(Forecasters, 1);
	Lattice *data = NEW(Lattice, count);
	Status *statuses = NEW(Status, count);
	RatePaths paths = {count, 0, data, NEW(double *, count), all, draw_models};

	*all = (Forecasters){count, .own = NEW(Forecaster, count)};
	for (int g = 0; g < count; g++)
		data[g] = models[g].data;
	check_path_size(count, data->age_count, options.steps);
	for (int g = 0; g < count; g++)
	{
		Forecaster *own = &all->own[g];

		*own = new_forecaster(&models[g], options.steps, options.from_observed);

		Status failure = own->steps > 0 && options.needs_all_ages ? missing_ages(&models[g]) : NULL;

		if (own->steps == 0 || failure)
		{
			paths.status = status_of_groups(names ? names + g : NULL,
			                                &(Status){joined_statuses(failure, own->status)}, 1);
			return paths;
		}
		paths.rates[g] = own->rates;
		statuses[g] = own->status;
	}
	paths.group_statuses = statuses;
	if (options.refits > 0)
		add_status(&paths.status, add_refits(all, models, options));
	paths.steps = options.steps;
	add_first_step_doubts(&paths);
	return paths;
}
