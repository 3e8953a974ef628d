#include "core/joinpoints/changes.h"

#include <gsl/gsl_statistics_double.h>

#include "core/base/arrays.h"
#include "core/base/statuses.h"
#include "core/joinpoints/placement.h"
#include "core/joinpoints/fit_checks.h"

#define FEWEST_POINTS 3
#define LEAST_FREEDOM 0.5

JoinpointModel
fit_joinpoints(const Series *series, SeriesDesign design, JoinpointOptions options)
{
	JoinpointModel model = {*series, design, .points = points_of(series, &design)};
	int count = model.points.count - model.points.jump_count, room = room_for_joinpoints(count);

	model.status = model.points.status;
	if (count < FEWEST_POINTS || options.fewest > room)
	{
		if (count > 0 || severity_of(model.status) < SEVERITY_INVALID)
			add_status(
			    &model.status,
			    STATUS(too_few_for_joinpoints, options.fewest,
			           model.points.jump_count +
			               (options.fewest > 0 ? JOINPOINT_GAP * options.fewest + END_GAP : FEWEST_POINTS)));
		model.points.count = 0;
		return model;
	}
	/* The parametric errors need a residual, which a search must leave. */
	options.most = options.most < 0 ? usual_most_joinpoints(&model.points)
	                                : (int) fmin(options.most, room_for_joinpoints(count - 1));
	model.fewest = options.fewest;
	model.most = options.most = (int) fmax(options.most, options.fewest);
	model.lines = select_joinpoints(&model.points, options);
	if (!isfinite(model.lines.sse))
	{
		add_status(&model.status, STATUS(not_defined));
		model.lines = (JoinedLines){0};
		model.points.count = 0;
	}
	else
		add_status(&model.status, fit_doubts(&model.points, &model.lines, options));
	return model;
}

double
fitted_value(const JoinpointModel *model, double period)
{
	double value = stepped_value(&model->points, &model->lines, period);

	return model->design.on_logs ? exp(value) : value;
}

static double
mean_slope(const Points *points, const JoinedLines *lines, const Change *change)
{
	return (joined_value(points, lines, change->to) - joined_value(points, lines, change->from)) /
	       (change->to - change->from);
}

/*
 * The parametric interval of the Joinpoint program comes from lines that need not join, without the
 * joinpoints' own periods.
 */
static void
set_parametric(const JoinpointModel *model, Change *change, double level)
{
	const Points *points = &model->points;
	const JoinedLines *lines = &model->lines;
	double sse = 0, variance = 0, freedom = residual_freedom(points, 3 * lines->joinpoints + 2);
	int segments = 0;

	for (int k = 0; k <= lines->joinpoints; k++)
	{
		FreeLine line =
		    free_line(points, lines->knots[k] + (k > 0), lines->knots[k + 1] - (k < lines->joinpoints));
		double years =
		    fmin(change->to, points->x[lines->knots[k + 1]]) - fmax(change->from, points->x[lines->knots[k]]);

		sse += line.sse;
		segments += years > 0;
		variance += years > 0 ? square(years / (change->to - change->from)) / line.spread : 0;
	}
	bool has_error = freedom >= LEAST_FREEDOM && isfinite(variance);

	change->estimate = (Estimate){mean_slope(points, lines, change), NAN, NAN,
	                              has_error ? sqrt(variance * sse / freedom) : NAN, NULL};
	change->p_value = wald_test(
	    &change->estimate,
	    (CoefficientOptions){level, segments > 1 || !has_error ? NAN : test_freedom(points, freedom), false});
	if (!has_error)
		change->estimate.status = STATUS(limits_need_more_periods);
}

static bool
is_knot(const JoinpointModel *model, double period)
{
	for (int k = 0; k < model->lines.joinpoints + 2; k++)
		if (model->points.x[model->lines.knots[k]] == period)
			return true;
	return false;
}

static bool
cuts_a_segment(const JoinpointModel *model, const Change *changes, int count)
{
	for (int c = 0; c < count; c++)
		if (!is_knot(model, changes[c].from) || !is_knot(model, changes[c].to))
			return true;
	return false;
}

/*
 * The residual bootstrap: the search is run again on the fit plus resampled residuals. Returns the slopes
 * over the same years, change by draw.
 */
static double *
resampled_slopes(const JoinpointModel *model, const Change *changes, int count, Simulation simulation)
{
	const Points *points = &model->points;
	const double *residuals = weighted_residuals(points, &model->lines);
	double *slopes = NEW(double, count *simulation.draws), *drawn = NEW(double, points->count);
	double inflation =
	    sqrt(points->count / points->overlap / residual_freedom(points, 3 * model->lines.joinpoints + 2));
	Points sample = *points;
	JoinpointOptions options = {model->fewest, (int) fmin(model->most, model->lines.joinpoints + 1),
	                            BY_WEIGHTED_BIC};
	gsl_rng *random = new_random(simulation.seed, 0);
	JoinedLines truth = model->lines;

	sample.y = NEW(double, points->count);
	/* A turn too slight to be chosen leaves its segment's mean slope right, but not that of a part of it. */
	if (cuts_a_segment(model, changes, count))
	{
		options.fewest = options.most;
		truth = select_joinpoints(points, options);
	}
	for (int draw = 0; draw < simulation.draws; draw++)
	{
		if (points->overlap > 1)
			draw_rolling_errors(points, inflation * sqrt(model->lines.sse / points->count), random, drawn);
		else
			for (int i = 0; i < points->count; i++)
				drawn[i] = inflation * residuals[gsl_rng_uniform_int(random, points->count)];
		add_residuals(points, &truth, drawn, sample.y);

		JoinedLines lines = select_joinpoints(&sample, options);

		for (int c = 0; c < count; c++)
			slopes[c * simulation.draws + draw] = mean_slope(&sample, &lines, &changes[c]);
	}
	return slopes;
}

static void
set_resampled(Estimate *slope, double *draws, double freedom, Simulation simulation)
{
	double tail = (1 - simulation.level) / 2,
	       stretch = student_deviate(simulation.level, freedom) / normal_deviate(simulation.level);
	double below = slope->value - quantile_of(draws, simulation.draws, tail);
	double above = quantile_of(draws, simulation.draws, 1 - tail) - slope->value;
	double nearest = slope->se / 2; /* as all draws may lie on one side of the estimate */

	slope->se = gsl_stats_sd(draws, 1, simulation.draws);
	slope->lower = slope->value - fmax(nearest, stretch * below);
	slope->upper = slope->value + fmax(nearest, stretch * above);
}

void
estimate_changes(const JoinpointModel *model, Change *changes, int count, Simulation simulation)
{
	double freedom = residual_freedom(&model->points, 3 * model->lines.joinpoints + 2);
	double *slopes = simulation.draws > 0 && model->most > 0 && freedom >= LEAST_FREEDOM
	                     ? resampled_slopes(model, changes, count, simulation)
	                     : NULL;

	for (int c = 0; c < count; c++)
	{
		Estimate *slope = &changes[c].estimate;

		set_parametric(model, &changes[c], simulation.level);
		if (slopes && !isnan(slope->se))
			set_resampled(slope, slopes + (size_t) c * simulation.draws,
			              test_freedom(&model->points, freedom), simulation);
		if (model->design.on_logs)
			*slope =
			    (Estimate){100 * expm1(slope->value), 100 * expm1(slope->lower), 100 * expm1(slope->upper),
			               100 * exp(slope->value) * slope->se, slope->status};
		add_status(&slope->status, model->status);
	}
}

Status
change_failure(const JoinpointModel *model, const Change *change)
{
	double first = model->points.x[0], last = model->points.x[model->points.count - 1];

	return change->from < first || change->to > last || change->to <= change->from
	           ? STATUS(outside_series, first, last)
	           : NULL;
}

Estimate
average_change(const JoinpointModel *model, double from, double to, Simulation simulation)
{
	if (to <= from)
		core_fail(FAULT_VALUE, "A change runs from one period to a later one.",
		          "to_period %g is not after from_period %g", to, from);
	if (model->points.count == 0)
		return no_estimate(model->status);

	double first = model->points.x[0], last = model->points.x[model->points.count - 1];
	Change change = {isnan(from) ? first : from, isnan(to) ? last : to};

	Status failure = change_failure(model, &change);

	if (failure)
		return no_estimate(failure);
	estimate_changes(model, &change, 1, simulation);
	return change.estimate;
}
