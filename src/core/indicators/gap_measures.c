#include "core/indicators/gap_measures.h"

#include "core/base/arrays.h"
#include "core/indicators/adjusted_indices.h"
#include "core/inequality/summary.h"

/* The default of `inequality`. A table has many periods, so beyond so many groups it makes fewer draws. */
#define SUMMARY_DRAWS 2000
#define FEW_GROUPS_IN_TABLE 10

/*
 * Our own rule, which test/bulletin_calibration.sql tries. Where noise is at most this share of the variance
 * between the groups, the Gini and the AID are nearly linear in it, and need no simulation.
 */
#define LINEAR_NOISE_SHARE 0.05

static Figure
no_figure(const ComparedGroups *groups, Status why)
{
	return (Figure){no_estimate(joined_statuses(why, groups->usable.status))};
}

/* A weighted sum of the measured groups' levels. */
typedef struct Contrast
{
	double value;
	double *weights;
} Contrast;

/* The levels at the worst-off end and at the best-off end. */
typedef struct Ends
{
	Contrast worst_off, best_off;
} Ends;

static Ends
ends_with(const GroupValues *usable, double *of_worst_off, double *of_best_off)
{
	return (Ends){{dot(of_worst_off, usable->values, usable->count), of_worst_off},
	              {dot(of_best_off, usable->values, usable->count), of_best_off}};
}

static Ends
end_groups(const GroupValues *usable)
{
	const int *order = ascending_order(usable->ranks, usable->count);
	double *first = NEW(double, usable->count), *last = NEW(double, usable->count);

	first[order[0]] = last[order[usable->count - 1]] = 1;
	return ends_with(usable, first, last);
}

/* By weighted least squares on the ridits, whose mean is one half. */
static Ends
ends_of_line(const GroupValues *usable)
{
	const double *ridits = ridit_scores(usable);
	double *at_zero = NEW(double, usable->count), *at_one = NEW(double, usable->count), spread = 0;

	for (int g = 0; g < usable->count; g++)
		spread += usable->weights[g] * square(ridits[g] - 0.5);
	for (int g = 0; g < usable->count; g++)
	{
		double half_slope = usable->weights[g] * (ridits[g] - 0.5) / spread / 2;

		at_zero[g] = usable->weights[g] - half_slope;
		at_one[g] = usable->weights[g] + half_slope;
	}
	return ends_with(usable, at_zero, at_one);
}

static Figure
between_ends(const ComparedGroups *groups, Ends ends, bool is_ratio)
{
	Contrast high = is_higher_worse(groups->kind) ? ends.worst_off : ends.best_off;
	Contrast low = is_higher_worse(groups->kind) ? ends.best_off : ends.worst_off;
	Figure figure = new_figure(groups, is_ratio ? high.value / low.value : high.value - low.value);

	for (int g = 0; g < groups->usable.count; g++)
		figure.coefficients[groups->group_of_usable[g]] =
		    is_ratio ? (high.weights[g] - figure.estimate.value * low.weights[g]) / low.value
		             : high.weights[g] - low.weights[g];
	set_wald_limits(&figure, groups, is_ratio);
	return figure;
}

static Figure
absolute_range(const ComparedGroups *groups)
{
	return between_ends(groups, end_groups(&groups->usable), false);
}

static Figure
relative_range(const ComparedGroups *groups)
{
	Ends ends = end_groups(&groups->usable);

	return ends.worst_off.value > 0 && ends.best_off.value > 0 ? between_ends(groups, ends, true)
	                                                           : no_figure(groups, STATUS(zero_value));
}

static Figure
slope_index(const ComparedGroups *groups)
{
	return between_ends(groups, ends_of_line(&groups->usable), false);
}

static Figure
relative_index(const ComparedGroups *groups)
{
	Ends ends = ends_of_line(&groups->usable);

	return ends.worst_off.value > 0 && ends.best_off.value > 0 ? between_ends(groups, ends, true)
	                                                           : no_figure(groups, STATUS(no_line));
}

static double
noise_share(const GroupValues *usable)
{
	double mean = dot(usable->values, usable->weights, usable->count), noise = 0, between = 0;

	for (int g = 0; g < usable->count && usable->se; g++)
	{
		noise += usable->weights[g] * (1 - usable->weights[g]) * square(usable->se[g]);
		between += usable->weights[g] * square(usable->values[g] - mean);
	}
	return noise / between;
}

/* The AID is the sum of each group's weight, its level, and twice its ridit by level less one. */
static Figure
mean_difference(const ComparedGroups *groups, bool is_relative)
{
	GroupValues by_level = groups->usable;

	by_level.ranks = by_level.values;

	const double *ridits = ridit_scores(&by_level);
	double aid = average_intergroup_difference(
	    by_level.values, by_level.weights, ascending_order(by_level.values, by_level.count), by_level.count);
	double mean = dot(by_level.values, by_level.weights, by_level.count);
	Figure figure = new_figure(groups, is_relative ? gini_coefficient(aid, mean) : aid);

	for (int g = 0; g < by_level.count; g++)
	{
		double of_aid = by_level.weights[g] * (2 * ridits[g] - 1);

		figure.coefficients[groups->group_of_usable[g]] =
		    is_relative ? (of_aid - figure.estimate.value * by_level.weights[g]) / mean : of_aid;
	}
	set_wald_limits(&figure, groups, false);

	/* Noise widens the spread, so the interval is centred on what is left without it. */
	Estimate *estimate = &figure.estimate;
	double bias = estimate->value * (1 - sqrt(1 - fmin(noise_share(&by_level), LINEAR_NOISE_SHARE)));

	estimate->lower = clamp(estimate->lower - bias, 0, estimate->value);
	estimate->upper = clamp(estimate->upper - bias, estimate->value, INFINITY);
	return figure;
}

static Figure
gini(const ComparedGroups *groups)
{
	return mean_difference(groups, true);
}

static Figure
aid(const ComparedGroups *groups)
{
	return mean_difference(groups, false);
}

static const struct
{
	const char *name;
	Figure (*compute)(const ComparedGroups *groups);
} own_measures[FIRST_SUMMARY_MEASURE] = {
    {"gini", gini},
    {"aid", aid},
    {"absolute_range", absolute_range},
    {"relative_range", relative_range},
    {"slope_index", slope_index},
    {"relative_index", relative_index},
    {"adjusted_slope_index", adjusted_slope_index},
    {"adjusted_relative_index", adjusted_relative_index},
};

int
gap_measure_count(void)
{
	return FIRST_SUMMARY_MEASURE + summary_measure_count(true);
}

const char *
gap_measure_name(int measure)
{
	return measure < FIRST_SUMMARY_MEASURE ? own_measures[measure].name
	                                       : summary_measure_name(measure - FIRST_SUMMARY_MEASURE);
}

bool
needs_ranks(int measure)
{
	return measure < FIRST_SUMMARY_MEASURE ? measure >= GAP_ABSOLUTE_RANGE
	                                       : measure >= FIRST_SUMMARY_MEASURE + summary_measure_count(false);
}

bool
suits_level(int measure, LevelKind kind)
{
	return kind == LEVEL_SDR ||
	       (measure != GAP_ADJUSTED_SLOPE_INDEX && measure != GAP_ADJUSTED_RELATIVE_INDEX);
}

Simulation
with_usual_draws(Simulation simulation, int usual_draws, int few_groups)
{
	if (simulation.draws >= 0)
		return simulation;
	simulation.draws = (int) fmax(usual_draws, fewest_draws(simulation.level));
	simulation.few_groups = few_groups;
	return simulation;
}

static Estimate
simulated_estimate(GapMeasures *measures, const char *name)
{
	const ComparedGroups *groups = measures->groups;

	if (!measures->simulated.items)
		measures->simulated =
		    summary_measures(&groups->given, (SummaryOptions){NULL, is_higher_worse(groups->kind), false},
		                     with_usual_draws(measures->simulation, SUMMARY_DRAWS, FEW_GROUPS_IN_TABLE));

	const Measure *measure = measures->simulated.items;

	while (strcmp(measure->name, name) != 0)
		measure++;

	Estimate estimate = measure->estimate;

	add_status(&estimate.status, measures->simulated.status);
	return estimate;
}

Figure
gap_measure(GapMeasures *measures, int measure)
{
	const ComparedGroups *groups = measures->groups;
	const GroupValues *usable = &groups->usable;

	if (needs_ranks(measure) && groups->ranking->status)
		return no_figure(groups, groups->ranking->status);
	if (measure >= FIRST_SUMMARY_MEASURE)
		return (Figure){simulated_estimate(measures, gap_measure_name(measure))};
	if (usable->count < 2)
		return no_figure(groups, usable->count == 0 && severity_of(usable->status) == SEVERITY_INVALID
		                             ? NULL
		                             : STATUS(one_group, "inequality"));

	Figure figure = own_measures[measure].compute(groups);

	if (measure <= GAP_AID && !(noise_share(usable) <= LINEAR_NOISE_SHARE))
	{
		Estimate simulated = simulated_estimate(measures, gap_measure_name(measure));

		/* The error stays that of the coefficients, from which the covariance with another period comes too.
		 */
		simulated.se = figure.estimate.se;
		figure.estimate = simulated;
	}
	return figure;
}
