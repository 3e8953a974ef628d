#include "core/laws/law_fit.h"

#include "core/base/checks.h"
#include "core/base/limits.h"
#include "core/base/statuses.h"
#include "core/laws/law_likelihood.h"
#include "core/base/group_notes.h"
#include "core/schedules/weights.h"

LawModel
no_law_model(const Law *law, Status status)
{
	return (LawModel){.law = law, .rank = NAN, .log_likelihood = NAN, .deviance = NAN, .status = status};
}

Schedule
law_bands(const Schedule *given, AgeRange range)
{
	Schedule bands = select_ages(given, range);

	require_last_end(&bands);
	if (bands.count > 0 && bands.kind != KIND_COUNTS)
	{
		/* Given rates have no weights of their own; these are those of a population of a million. */
		for (int i = 0; i < bands.count; i++)
		{
			bands.deaths[i] *= 1e6;
			bands.exposure[i] *= 1e6;
		}
	}
	return effective_counts(&bands);
}

/* The Cholesky factor of one group's offsets and the shared values is that part of the whole factor. */
static Envelope
group_factor(const LawLikelihood *likelihood, const Envelope *whole, int group)
{
	int roles = likelihood->role_count, size = roles + likelihood->count, places[ROLES + LAW_PARAMETERS];
	Envelope part = new_envelope(size, NULL);

	for (int i = 0; i < size; i++)
	{
		places[i] = i < roles ? group * roles + i : likelihood->groups * roles + i - roles;
		part.pivots[i] = whole->pivots[places[i]];
		for (int j = 0; j <= i; j++)
			envelope_row(&part, i)[j] = envelope_row(whole, places[i])[places[j]];
	}
	return part;
}

static Status
parameter_note(const LawLikelihood *likelihood, const double *working, const Envelope *part, int group, int k)
{
	const LawParameter *parameter = &likelihood->law->parameters[k];
	double shared = working[likelihood->groups * likelihood->role_count + k];

	if (is_held(likelihood->law, k))
		return STATUS(from_standard);
	if (likelihood->zeros >> k & 1)
		return STATUS(same_as_standard);
	if (shared == to_working(parameter, parameter->lower) ||
	    shared == to_working(parameter, parameter->upper))
		return STATUS(parameter_on_bound);
	for (int r = 0; r < likelihood->role_count && group != likelihood->reference; r++)
		if ((parameter->roles & likelihood->roles[r]) && part->pivots[r] == 0)
			return STATUS(undetermined);
	return part->pivots[likelihood->role_count + k] == 0 ? STATUS(undetermined) : NULL;
}

static void
describe_group(LawModel *model, const LawLikelihood *likelihood, const double *working,
               const Envelope *factor, int group)
{
	int roles = likelihood->role_count, count = likelihood->count;
	double derivatives[LAW_PARAMETERS][ROLES + 1];
	Envelope part = group_factor(likelihood, factor, group);

	group_parameters(likelihood, working, group, model->parameters + (size_t) group * count, derivatives);
	for (int k = 0; k < count; k++)
	{
		double effects[ROLES + LAW_PARAMETERS] = {0},
		                       *loadings = model->loadings + ((size_t) group * count + k) * model->factors;

		memcpy(effects, derivatives[k], roles * sizeof(double));
		effects[roles + k] = derivatives[k][roles];
		envelope_forward(&part, effects);
		memcpy(loadings, effects + roles, count * sizeof(double));
		memcpy(loadings + count, effects, roles * sizeof(double));
		model->notes[group * count + k] = parameter_note(likelihood, working, &part, group, k);
	}
}

static void
add_law_notes(LawModel *model, int reference)
{
	const Schedule *bands = &model->observed[reference];
	NameList bound = {0}, idle = {0};
	double unexposed = 0, deaths = 0;

	for (int k = 0; k < model->count; k++)
	{
		if (find_code(model->notes[reference * model->count + k], STATUS_on_bound))
			name_list_add(&bound, model->law->parameters[k].name);
	}
	for (int g = 0; g < model->groups; g++)
	{
		for (int i = 0; i < model->observed[g].count; i++)
			unexposed += model->observed[g].exposure[i] == 0 ? model->observed[g].deaths[i] : 0;
		deaths += sum_of(model->observed[g].deaths, model->observed[g].count);
		if (model->names && sum_of(model->observed[g].deaths, model->observed[g].count) == 0)
			name_list_add(&idle, model->names[g]);
	}
	if (bound.count)
		add_status(&model->status, STATUS(on_bound, &bound));
	if (idle.count)
		add_status(&model->status, STATUS(groups_without_level, &idle));
	add_status(&model->status, unexposed_note("bands", unexposed, deaths));
	if (bands->ages[0] < model->law->from_age)
		add_status(&model->status, STATUS(law_for_older_ages, model->law->name, model->law->from_age));
}

/* Climbs the last of the way from the working values, and describes the top. */
static LawModel
model_at(const LawLikelihood *likelihood, double *working, const char **names, bool converged)
{
	int groups = likelihood->groups, count = likelihood->count;
	double deaths = 0, saturated = 0;

	for (const Schedule *bands = likelihood->schedules; bands < likelihood->schedules + groups; bands++)
		for (int i = 0; i < bands->count; i++)
		{
			deaths += bands->deaths[i];
			saturated += bands->exposure[i] > 0 ? saturated_likelihood(bands->deaths[i]) : 0;
		}

	Optimum optimum = maximize_law(likelihood, working, fmax(1e-9, 1e-14 * deaths), groups > 1 ? 1000 : 0);

	if (!(groups > 1 ? optimum.converged : converged))
		return no_law_model(likelihood->law, STATUS(law_not_converged));

	LawModel model = {likelihood->law,
	                  groups,
	                  count,
	                  names,
	                  NEW(double, groups *count),
	                  NEW(Status, groups * count),
	                  count + likelihood->role_count,
	                  NEW(double, groups *count *(count + likelihood->role_count)),
	                  likelihood->standard ? *likelihood->standard : (Curve){0},
	                  (Schedule *) likelihood->schedules,
	                  count - is_held(likelihood->law, count - 1) - __builtin_popcount(likelihood->zeros) +
	                      (groups - 1) * likelihood->role_count,
	                  saturated + optimum.value,
	                  fmax(0, -2 * optimum.value),
	                  true,
	                  NULL};

	for (int g = 0; g < groups; g++)
		describe_group(&model, likelihood, working, &optimum.factor, g);
	add_law_notes(&model, likelihood->reference);
	if (likelihood->schedules[0].kind != KIND_COUNTS)
	{
		model.factors = 0;
		model.log_likelihood = model.deviance = NAN;
		add_status(&model.status, STATUS(given_rates));
	}
	return model;
}

static Status
fit_problem(const Schedule *bands, const Law *law)
{
	int usable = 0, needed = parameter_count(law) - is_held(law, parameter_count(law) - 1);
	double deaths = 0;

	if (bands->count == 0)
		return bands->status;
	for (int i = 0; i < bands->count; i++)
	{
		usable += bands->exposure[i] > 0;
		deaths += bands->exposure[i] > 0 ? bands->deaths[i] : 0;
	}
	if (usable < needed)
		return STATUS(too_few_bands, law->name, needed, usable);
	if (deaths == 0)
		return STATUS(no_deaths);
	if (law->infinite_at_birth && bands->ages[0] == 0)
		return STATUS(infinite_at_birth, law->name);
	return NULL;
}

/* The best working values, or NULL and the reason. */
static const double *
search_law(LawSearch *search, const Schedule *selected, const Law *law, bool *converged, Status *problem)
{
	*problem = fit_problem(selected, law);
	if (*problem)
		return NULL;
	const double *working = best_working_values(search, law, converged);
	if (!working)
		*problem = STATUS(unsuitable_law);
	return working;
}

LawModel
fit_searched_law(LawSearch *search, const Schedule *selected, const Law *law, const Curve *standard)
{
	Status problem;
	bool converged;
	const double *working = search_law(search, selected, law, &converged, &problem);
	if (!working)
		return no_law_model(law, joined_statuses(problem, selected->status));

	LawLikelihood likelihood =
	    new_law_likelihood(law, standard, memcpy(NEW(Schedule, 1), selected, sizeof(Schedule)), 1, 0);

	likelihood.zeros = held_at_zero(search, law);

	LawModel model = model_at(&likelihood, copy_of(working, likelihood.count), NULL, converged);

	add_status(&model.status, selected->status);
	return model;
}

LawModel
fit_law(const Schedule *given, const Law *law, AgeRange range)
{
	Schedule bands = law_bands(given, range);

	return fit_searched_law(new_law_search(&bands, NULL, NAN), &bands, law, NULL);
}

/* With no bands if the schedule cannot serve. The status is set to that of the standard. */
static Curve
standard_curve(const Schedule *standard, Status *status)
{
	Schedule bands = select_ages(standard, ALL_AGES);
	double *edges = NEW(double, bands.count), deaths = 0, exposure = 0;
	int count = 0, complete = 0;

	/* A band with no deaths would rule out every death there, so it joins the next. */
	for (int i = 0; i < bands.count; i++)
	{
		if (count == complete)
			edges[count++] = bands.ages[i];
		deaths += bands.deaths[i];
		exposure += bands.exposure[i];
		if (deaths > 0 && exposure > 0)
		{
			complete = count;
			deaths = exposure = 0;
		}
	}
	if (complete == 0 && bands.count > 0)
		add_status(&bands.status, STATUS(no_deaths));
	*status = about_input("in the standard", bands.status);
	if (complete == 0)
		return (Curve){0};
	bands = pool_bands(&bands, edges, complete);
	return new_curve(bands.count, bands.ages, band_rates(&bands));
}

LawModel
fit_relation(const Schedule *given, const Schedule *standard, const Law *law, int zeros, AgeRange range)
{
	Status problem = NULL;
	Schedule bands = law_bands(given, range);
	Curve curve = standard_curve(standard, &problem);

	if (curve.count == 0 || bands.count == 0)
		return no_law_model(law, joined_statuses(problem, bands.status));
	if (bands.ages[0] < curve.ages[0])
		return no_law_model(law, STATUS(late_standard, curve.ages[0]));
	if (last_age(&bands) > last_age(standard) && !covers_oldest_ages(standard))
		return no_law_model(law, STATUS(short_standard, last_age(standard)));

	add_status(&bands.status, problem);

	LawModel shape = is_held(law, parameter_count(law) - 1)
	                     ? fit_law(standard, find_law("hannerz5", false), ALL_AGES)
	                     : no_law_model(NULL, NULL);

	LawSearch *search = new_law_search(&bands, &curve, shape.groups ? shape.parameters[4] : 0.1);

	hold_at_zero(search, law, zeros);
	return fit_searched_law(search, &bands, law, &curve);
}

static void
check_roles(const Law *law, int vary)
{
	static const char *const names[] = {"level", "infant", "adult", "old"};
	NameList known = {0};
	int roles = 0;

	for (int k = 0; law->parameters[k].name; k++)
		roles |= law->parameters[k].roles;
	for (int r = 0; r < ROLES; r++)
		if (roles >> r & 1)
			name_list_add(&known, names[r]);
	if (vary & ~roles)
		core_fail(FAULT_VALUE, core_format("It can vary in: %s.", name_list_text(&known)),
		          "%s has no %s parameter", law->name, names[__builtin_ctz(vary & ~roles)]);
}

LawModel
fit_joint_law(Groups groups, const Law *law, int vary, AgeRange range)
{
	check_roles(law, vary);
	if (groups.count > 0)
		refuse_weights(&groups.members[0], "joint_law_fit");
	check_limit(groups.count, MAX_JOINT_GROUPS, "groups in a joint fit");

	/* The start is the fit to all groups together, on the bands they have in common; each keeps its own bands
	 * after. */
	Groups common = {groups.count, groups.names, NEW(Cells, groups.count), groups.status};

	for (int g = 0; g < groups.count; g++)
		common.members[g] = groups.members[g] = law_bands(&groups.members[g], range);
	if (!align_groups(&common))
		return no_law_model(law, common.status);

	Schedule total = total_schedule(&common);
	Status problem;
	bool converged;
	const double *start = search_law(new_law_search(&total, NULL, NAN), &total, law, &converged, &problem);
	if (!start)
		return no_law_model(law, problem);

	LawLikelihood likelihood =
	    new_law_likelihood(law, NULL, groups.members, groups.count, groups.count > 1 ? vary : 0);
	double *working = NEW(double, working_count(&likelihood));

	memcpy(working + working_count(&likelihood) - likelihood.count, start, likelihood.count * sizeof(double));

	LawModel model = model_at(&likelihood, working, groups.names, converged);

	add_status(&model.status, common.status);
	return model;
}

LawModel
given_law(const Law *law, const double *parameters, int count)
{
	LawModel model = no_law_model(law, NULL);

	if (count != parameter_count(law))
		core_fail(FAULT_VALUE, "mortality_laws() lists each law's parameters in order.",
		          "%s has %d parameters, not %d", law->name, parameter_count(law), count);
	for (int k = 0; k < count; k++)
		check_between(parameters[k], fmin(0, law->parameters[k].lower), 1e300, law->parameters[k].name);
	model.groups = 1;
	model.count = count;
	model.parameters = copy_of(parameters, count);
	model.notes = NEW(Status, count);
	model.observed = NEW(Schedule, 1);
	model.converged = true;
	return model;
}
