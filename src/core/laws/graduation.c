#include "core/laws/graduation.h"

#include "core/base/likelihood.h"
#include "core/base/limits.h"
#include "core/base/statuses.h"
#include "core/life_tables/table_checks.h"
#include "core/schedules/weights.h"

#define OPEN_FITTED_AGE 110
#define KANNISTO_REPLACES_FROM 95

double
first_law_age(const LawModel *model)
{
	if (model->observed[0].count > 0)
		return model->observed[0].ages[0];
	return model->law->infinite_at_birth ? 1 : 0;
}

Status
extrapolation_doubt(const LawModel *model, int group, double age)
{
	const Schedule *observed = &model->observed[group];

	if (observed->count > 0 && age < observed->ages[0])
		return STATUS(extrapolated_below, observed->ages[0]);
	if (observed->count > 0 && age > last_end(observed) && last_end(observed) < OPEN_FROM_AGE)
		return STATUS(extrapolated_above, last_end(observed));
	return NULL;
}

static void
function_loadings(const LawModel *model, int group, Dual function, double *loadings)
{
	for (int f = 0; f < model->factors; f++)
	{
		loadings[f] = 0;
		for (int k = 0; k < model->count; k++)
		{
			double loading = model->loadings[((size_t) group * model->count + k) * model->factors + f];

			loadings[f] += loading == 0 ? 0 : loading * function.partials[k];
		}
	}
}

static double
law_se(const LawModel *model, int group, Dual function)
{
	double loadings[MAX_FACTORS];

	function_loadings(model, group, function, loadings);
	return model->factors > 0 && isfinite(function.value) ? sqrt(dot(loadings, loadings, model->factors))
	                                                      : NAN;
}

double
law_parameter_se(const LawModel *model, int group, int parameter)
{
	Dual function = constant(0);
	function.partials[parameter] = 1;
	return law_se(model, group, function);
}

static Estimate
law_estimate(const LawModel *model, int group, Dual function)
{
	return (Estimate){isfinite(function.value) ? function.value : NAN, NAN, NAN,
	                  law_se(model, group, function), NULL};
}

static Dual
surviving(Dual cumulative)
{
	return isinf(cumulative.value) ? constant(0) : exponential(times(cumulative, -1));
}

Graduated
graduate(const LawModel *model, int group, double age)
{
	const Schedule *observed = &model->observed[group];
	int band = position_of(age, observed->ages, observed->count);
	Graduated row = {
	    .width = band < 0 ? 1 : observed->ends[band] - age, .deaths = NAN, .exposure = NAN, .residual = NAN};
	Hazard hazard;

	set_hazard(&hazard, model->law, &model->standard, model->parameters + (size_t) group * model->count);
	row.hazard = law_estimate(model, group, hazard_at(&hazard, age));
	row.q = law_estimate(model, group,
	                     isinf(row.width)
	                         ? constant(1)
	                         : plus(times(surviving(hazard_between(&hazard, age, age + row.width)), -1), 1));
	row.survival = law_estimate(model, group,
	                            age < first_law_age(model)
	                                ? constant(NAN)
	                                : surviving(hazard_between(&hazard, first_law_age(model), age)));
	row.rate = law_estimate(model, group, law_band_rate(&hazard, age, age + row.width)).value;
	if (band < 0)
		return row;
	row.deaths = observed->deaths[band];
	row.exposure = observed->exposure[band];
	if (row.exposure > 0)
		row.residual = deviance_residual(row.deaths, row.exposure * row.rate);
	return row;
}

static bool
is_usable(Dual rate)
{
	return rate.value > 0 && rate.value < 1000;
}

static Cells
room_for_bands(int most, int factors)
{
	Cells all = new_cells(most);
	all.count = 0;
	all.factors = factors;
	all.loadings = factors ? NEW(double, (size_t) most *factors) : NULL;
	return all;
}

Schedule
fitted_schedule(const LawModel *model, int group, double from_age)
{
	const Schedule *observed = &model->observed[group];
	double size =
	    observed->count > 0 ? fmin(sum_of(observed->exposure, observed->count), MAX_AMOUNT / 1000) : 1;
	Schedule fitted = room_for_bands(MAX_AGE + 2, model->factors);
	Hazard hazard;

	if (observed->count > 0 && sum_of(observed->deaths, observed->count) == 0)
		return no_cells(STATUS(no_deaths_in_group));
	set_hazard(&hazard, model->law, &model->standard, model->parameters + (size_t) group * model->count);
	fitted.kind = KIND_FITTED;
	fitted.shared_factors = model->factors ? model->count : 0;
	for (double age = from_age, end = 0; isfinite(end); age = end)
	{
		/* A law with a highest age closes the table before it. */
		end = age < OPEN_FITTED_AGE && is_usable(law_band_rate(&hazard, floor(age) + 1, floor(age) + 2))
		          ? floor(age) + 1
		          : INFINITY;

		Dual rate = law_band_rate(&hazard, age, end);

		if (!is_usable(rate))
			rate = law_band_rate(&hazard, age, floor(age) + 1);
		if (!is_usable(rate))
			return no_cells(STATUS(no_hazard, age));
		if (model->factors)
			function_loadings(model, group, logarithm(rate),
			                  fitted.loadings + (size_t) fitted.count * model->factors);
		fitted.ages[fitted.count] = age;
		fitted.ends[fitted.count] = end;
		fitted.deaths[fitted.count] = size * rate.value;
		fitted.exposure[fitted.count++] = size;
	}
	fitted.status = model->status;
	add_status(&fitted.status, extrapolation_doubt(model, group, OPEN_FITTED_AGE));
	return fitted;
}

static void
append_bands(Cells *all, const Cells *more, int count, const char *group)
{
	for (int i = 0; i < count; i++, all->count++)
	{
		if (all->groups)
			all->groups[all->count] = group;
		all->ages[all->count] = more->ages[i];
		all->ends[all->count] = more->ends[i];
		all->deaths[all->count] = more->deaths[i];
		all->exposure[all->count] = more->exposure[i];
		if (more->factors)
			memcpy(all->loadings + (size_t) all->count * all->factors,
			       more->loadings + (size_t) i * more->factors, more->factors * sizeof(double));
	}
}

Cells
fitted_schedules(const LawModel *model)
{
	int most = model->groups * (OPEN_FITTED_AGE + 2);
	Cells all = room_for_bands(most, model->factors);
	NameList failed = {0};

	all.groups = NEW(const char *, most);
	all.kind = KIND_FITTED;
	all.shared_factors = model->factors ? model->count : 0;
	for (int g = 0; g < model->groups; g++)
	{
		Schedule own = fitted_schedule(model, g, first_law_age(model));
		const char *name = model->names ? model->names[g] : "all";

		append_bands(&all, &own, own.count, name);
		if (own.count == 0)
			name_list_add(&failed, name);
		else
			add_status(&all.status, own.status);
	}
	if (failed.count)
		add_status(&all.status, STATUS(groups_not_fitted, &failed));
	return all;
}

Schedule
kannisto_closed_bands(const Schedule *given, AgeRange range, LifeOptions options)
{
	Schedule bands = life_table_bands(given, range, options), all = select_ages(given, ALL_AGES);
	int kept = bands.count - 1;

	if (bands.count == 0)
		return bands;
	while (isnan(range.open) && kept > 0 && bands.ages[kept - 1] >= KANNISTO_REPLACES_FROM)
		kept--;

	/* The open band is left out of the fit, as its population is younger or older than a stationary one. */
	double open_age = all.count > 0 ? last_age(&all) : NAN, first_age = kannisto_first_age(&all, open_age);
	LawModel model = isnan(first_age)
	                     ? no_law_model(NULL, STATUS(too_few_old_bands))
	                     : fit_law(given, find_law("kannisto", false), (AgeRange){first_age, open_age, NAN});
	Schedule fitted = model.groups ? fitted_schedule(&model, 0, bands.ages[kept]) : no_cells(model.status);

	if (fitted.count == 0)
	{
		add_status(&bands.status, STATUS(kannisto_fit_failed, fitted.status));
		return bands;
	}

	Schedule closed = room_for_bands(kept + fitted.count, bands.kind == KIND_COUNTS ? fitted.factors : 0);

	bands = effective_counts(&bands);
	bands.factors = 0;
	fitted.factors = closed.factors;
	append_bands(&closed, &bands, kept, NULL);
	append_bands(&closed, &fitted, fitted.count, NULL);
	closed.kind = bands.kind;
	closed.status = kept == bands.count - 1 ? bands.status : all.status;
	return closed;
}

Cells
observed_schedules(const LawModel *model)
{
	CellCollector collector = new_collector();

	for (int g = 0; g < model->groups; g++)
	{
		const Schedule *bands = &model->observed[g];

		for (int i = 0; i < bands->count; i++)
			collect_cell(&collector, g, 0, bands->ages[i], bands->ends[i], bands->deaths[i],
			             bands->exposure[i]);
	}
	return collected_cells(&collector, model->names ? model->names : (const char *[]){"all"}, false);
}

double *
law_covariances(const LawModel *model)
{
	int count = model->count;
	double *covariance = model->factors ? NEW(double, model->groups *count *count) : NULL;

	for (size_t at = 0; covariance && at < (size_t) model->groups * count * count; at++)
	{
		size_t row = at / count, column = row - row % count + at % count;

		covariance[at] = dot(model->loadings + row * model->factors,
		                     model->loadings + column * model->factors, model->factors);
	}
	return covariance;
}

bool
parameter_varies(const LawModel *model, int parameter)
{
	for (int g = 1; g < model->groups; g++)
		if (model->parameters[g * model->count + parameter] != model->parameters[parameter])
			return true;
	return false;
}
