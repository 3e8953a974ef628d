#include "core/decomposition/stepwise.h"

#include "core/base/arrays.h"
#include "core/base/checks.h"
#include "core/base/limits.h"

typedef struct Walk
{
	const Stepwise *problem;
	double *const *from, *const *to;
	double *now[COMPONENTS];
	double *effects, *changes;
} Walk;

static double
measure_now(const Walk *walk)
{
	core_check_cancel();
	return walk->problem->measure(walk->problem->context, walk->now[RATES], walk->now[SIZES]);
}

static void
set_band(Walk *walk, int component, int band, double *const *source)
{
	for (int g = 0, cell = band; g < walk->problem->groups; g++, cell += walk->problem->bands)
		walk->now[component][cell] = source[component][cell];
}

/* Adds half of what the measure moves by if each group's cell alone is taken from the source. */
static void
add_lone_effects(Walk *walk, int component, int band, double *const *source, double level, double sign)
{
	const Stepwise *problem = walk->problem;

	if (problem->lone_changes)
		problem->lone_changes(
		    problem->context,
		    (Replacement){walk->now[RATES], walk->now[SIZES], source[component], component, band},
		    walk->changes);
	for (int g = 0, cell = band; g < problem->groups; g++, cell += problem->bands)
	{
		double kept = walk->now[component][cell];

		if (kept == source[component][cell])
			continue;
		walk->now[component][cell] = source[component][cell];
		walk->effects[g] += sign * (problem->lone_changes ? walk->changes[g] : measure_now(walk) - level) / 2;
		walk->now[component][cell] = kept;
	}
}

/*
 * Replaces one component of one band in all groups. A group's part is the mean of replacing it first and
 * last; what those leave of the step is shared in proportion.
 */
static void
replace_band(Walk *walk, int component, int band, double weight, double *contributions)
{
	int groups = walk->problem->groups;
	double start = measure_now(walk), scale = 0;

	memset(walk->effects, 0, groups * sizeof(double));
	add_lone_effects(walk, component, band, walk->to, start, 1);
	set_band(walk, component, band, walk->to);

	double end = measure_now(walk);

	add_lone_effects(walk, component, band, walk->from, end, -1);

	double rest = end - start - sum_of(walk->effects, groups);

	for (int g = 0; g < groups; g++)
		scale += fabs(walk->effects[g]);
	for (int g = 0; g < groups; g++)
		contributions[g * walk->problem->bands + band] +=
		    weight * (walk->effects[g] + rest * (scale > 0 ? fabs(walk->effects[g]) / scale : 1.0 / groups));
}

/* From the youngest band up, taking the two components in both orders. */
static void
walk_ages(const Stepwise *problem, double *const *from, double *const *to, double weight,
          double *contributions[COMPONENTS])
{
	int cells = problem->groups * problem->bands;
	Walk walk = {problem,
	             from,
	             to,
	             {copy_of(from[RATES], cells), copy_of(from[SIZES], cells)},
	             NEW(double, problem->groups),
	             NEW(double, problem->groups)};

	for (int band = 0; band < problem->bands; band++)
		for (int first = 0; first < COMPONENTS; first++)
		{
			set_band(&walk, RATES, band, from);
			set_band(&walk, SIZES, band, from);
			replace_band(&walk, first, band, weight / 2, contributions[first]);
			replace_band(&walk, 1 - first, band, weight / 2, contributions[1 - first]);
		}
}

void
replace_stepwise(const Stepwise *problem, double *contributions[COMPONENTS])
{
	check_limit((double) problem->groups * problem->bands,
	            problem->lone_changes ? MAX_CELLS : MAX_DECOMPOSED_CELLS,
	            "groups times age bands in a decomposition");
	for (int c = 0; c < COMPONENTS; c++)
		contributions[c] = NEW(double, problem->groups * problem->bands);
	walk_ages(problem, problem->before, problem->after, 0.5, contributions);
	walk_ages(problem, problem->after, problem->before, -0.5, contributions);
}
