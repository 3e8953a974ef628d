#include "core/laws/law_likelihood.h"

/* A group may lie this far from the reference, on the log scale. */
#define WIDEST_OFFSET 10

double
to_working(const LawParameter *parameter, double value)
{
	value = clamp(value, parameter->lower, parameter->upper);
	return parameter->knee > 0 ? log1p((value - parameter->lower) / parameter->knee) : value;
}

int
working_count(const LawLikelihood *likelihood)
{
	return likelihood->groups * likelihood->role_count + likelihood->count;
}

LawLikelihood
new_law_likelihood(const Law *law, const Curve *standard, const Schedule *schedules, int groups, int vary)
{
	LawLikelihood likelihood = {.law = law,
	                            .standard = standard,
	                            .schedules = schedules,
	                            .groups = groups,
	                            .count = parameter_count(law)};
	double most_deaths = 0;

	for (int role = LEVEL; role <= OLD; role *= 2)
		if (vary & role)
			likelihood.roles[likelihood.role_count++] = role;
	for (int g = 0; g < groups; g++)
	{
		double deaths = sum_of(schedules[g].deaths, schedules[g].count);

		if (deaths > most_deaths)
			likelihood.reference = g;
		most_deaths = fmax(most_deaths, deaths);
	}
	return likelihood;
}

void
group_parameters(const LawLikelihood *likelihood, const double *working, int group, double *parameters,
                 double derivatives[][ROLES + 1])
{
	const double *offsets = working + (size_t) group * likelihood->role_count,
	             *shared = working + (size_t) likelihood->groups * likelihood->role_count;

	for (int k = 0; k < likelihood->count; k++)
	{
		const LawParameter *parameter = &likelihood->law->parameters[k];
		double offset = 0;

		for (int r = 0; r < likelihood->role_count; r++)
			offset += parameter->roles & likelihood->roles[r] ? offsets[r] : 0;

		double scale = offset == 0 ? parameter->knee : parameter->knee * exp(offset),
		       above = parameter->knee > 0 ? scale * expm1(shared[k]) : 1;

		parameters[k] = parameter->knee > 0 ? parameter->lower + above : shared[k] + offset;
		for (int r = 0; r < likelihood->role_count; r++)
			derivatives[k][r] = parameter->roles & likelihood->roles[r] ? above : 0;
		derivatives[k][likelihood->role_count] = parameter->knee > 0 ? above + scale : 1;
	}
}

/* One schedule's likelihood, score and Fisher information in the law's own parameters. */
static double
add_bands(Hazard *hazard, const Schedule *schedule, double *score, double information[][LAW_PARAMETERS + 1])
{
	double value = 0;

	for (int i = 0; i < schedule->count; i++)
	{
		if (schedule->exposure[i] == 0)
			continue;

		Dual rate = law_band_rate(hazard, schedule->ages[i], schedule->ends[i]);
		double deaths = schedule->deaths[i], expected = schedule->exposure[i] * rate.value,
		       slopes[LAW_PARAMETERS + 1] = {0};

		value -= half_deviance(deaths, expected);
		if (!isfinite(value))
			return -INFINITY;
		if (expected == 0)
			continue;
		for (int k = 0; k < LAW_PARAMETERS; k++)
			slopes[k] = rate.partials[k] * (1 / rate.value);
#pragma GCC unroll 9
		for (int k = 0; k < LAW_PARAMETERS; k++)
		{
			score[k] += (deaths - expected) * slopes[k];
			for (int j = 0; j <= (k | 1); j++)
				information[k][j] += expected * slopes[k] * slopes[j];
		}
	}
	return value;
}

static double
evaluate(void *context, const double *working, double *gradient, Envelope *information)
{
	const LawLikelihood *likelihood = context;
	int roles = likelihood->role_count, shared = likelihood->groups * roles;
	double value = 0;

	for (int g = 0; g < likelihood->groups && isfinite(value); g++)
	{
		double parameters[LAW_PARAMETERS], derivatives[LAW_PARAMETERS][ROLES + 1],
		    score[LAW_PARAMETERS] = {0}, own[LAW_PARAMETERS][LAW_PARAMETERS + 1] = {0};
		Hazard hazard;

		core_check_cancel();
		group_parameters(likelihood, working, g, parameters, derivatives);
		set_hazard(&hazard, likelihood->law, likelihood->standard, parameters);
		value += add_bands(&hazard, &likelihood->schedules[g], score, own);
		for (int k = 0; k < likelihood->count; k++)
			for (int r = 0; r <= roles; r++)
			{
				int row = r < roles ? g * roles + r : shared + k;

				gradient[row] += score[k] * derivatives[k][r];
				for (int j = 0; j < likelihood->count && derivatives[k][r] != 0; j++)
					for (int s = 0; s <= roles; s++)
					{
						int column = s < roles ? g * roles + s : shared + j;

						if (column <= row)
							envelope_row(information, row)[column] +=
							    derivatives[k][r] * (j <= k ? own[k][j] : own[j][k]) * derivatives[j][s];
					}
			}
	}
	return value;
}

Optimum
maximize_law(const LawLikelihood *likelihood, double *working, double tolerance, int most_steps)
{
	int count = working_count(likelihood), shared = count - likelihood->count, *first = NEW(int, count);
	double *lower = filled(count, -WIDEST_OFFSET), *upper = filled(count, WIDEST_OFFSET);
	bool *fixed = NEW(bool, count);

	for (int i = 0; i < shared; i++)
	{
		first[i] = i - i % likelihood->role_count;
		fixed[i] = i / likelihood->role_count == likelihood->reference;
	}
	for (int k = 0; k < likelihood->count; k++)
	{
		const LawParameter *parameter = &likelihood->law->parameters[k];

		lower[shared + k] = to_working(parameter, parameter->lower);
		upper[shared + k] = to_working(parameter, parameter->upper);
		fixed[shared + k] = is_held(likelihood->law, k) || (likelihood->zeros >> k & 1);
	}
	return maximize(&(Likelihood){.count = count,
	                              .first = first,
	                              .context = (void *) likelihood,
	                              .evaluate = evaluate,
	                              .lower = lower,
	                              .upper = upper,
	                              .fixed = fixed,
	                              .damping = 1e-3,
	                              .longest_step = 30,
	                              .tolerance = tolerance,
	                              .most_steps = most_steps},
	                working);
}
