/* Joinpoint regression. */
#include "pg/functions/joinpoints_type.h"

#include "core/joinpoints/parallel_trends.h"
#include "pg/glue/arguments.h"
#include "pg/glue/estimate_type.h"
#include "pg/glue/rows.h"
#include "pg/glue/signature.h"
#include "core/base/arrays.h"

#define MOST_SEGMENT_ENDS 100

static int
joinpoints_arg(FunctionCallInfo fcinfo, const char *name)
{
	return is_null_arg(fcinfo, name) ? -1 : integer_arg(fcinfo, name, 0, MOST_JOINPOINTS);
}

SQL_FUNCTION(joinpoint_fit)
{
	static const char *const selections[] = {
	    [BY_WEIGHTED_BIC] = "wbic", [BY_BIC] = "bic", [BY_PERMUTATION] = "permutation"};
	Series series = series_arg(fcinfo, "series");
	int fixed = joinpoints_arg(fcinfo, "joinpoints"), most = joinpoints_arg(fcinfo, "max_joinpoints");
	JoinpointOptions options = {Max(fixed, 0), fixed >= 0 ? fixed : most,
	                            CHOICE_ARG(fcinfo, "selection", selections), simulation_args(fcinfo)};

	if (options.selection == BY_PERMUTATION &&
	    (1 - options.simulation.level) * (options.simulation.draws + 1) < MOST_JOINPOINTS)
		core_fail(FAULT_VALUE, "Leave simulations out to get its default.",
		          "%d permutations are too few for the test", options.simulation.draws);
	return joinpoint_model_result(fcinfo, fit_joinpoints(&series, series_design_args(fcinfo), options));
}

static Simulation
limits_args(FunctionCallInfo fcinfo)
{
	static const char *const kinds[] = {"parametric", "resampled"};
	Simulation simulation = simulation_args(fcinfo);

	simulation.draws *= CHOICE_ARG(fcinfo, "limits", kinds);
	return simulation;
}

/* The caller's periods, or else the model's ends and joinpoints. */
static const double *
segment_ends(FunctionCallInfo fcinfo, const JoinpointModel *model, int *count)
{
	if (has_arg(fcinfo, "periods") && !is_null_arg(fcinfo, "periods"))
	{
		double *given = numbers_arg(fcinfo, "periods", MOST_SEGMENT_ENDS, count);

		if (*count < 2 || sort_distinct(given, *count) < *count)
			core_fail(FAULT_VALUE, "Give the start and the end, as in periods => '{2010,2019}'.",
			          "periods must be two or more, and all different");
		return given;
	}

	double *ends = NEW(double, MOST_JOINPOINTS + 2);

	*count = model->points.count > 0 ? model->lines.joinpoints + 2 : 0;
	for (int k = 0; k < *count; k++)
		ends[k] = model->points.x[model->lines.knots[k]];
	return ends;
}

SQL_FUNCTION(segments)
{
	Rows rows = begin_rows(fcinfo);
	JoinpointModel model = joinpoint_model_arg(fcinfo);
	Simulation simulation = limits_args(fcinfo);
	int end_count;
	const double *ends = segment_ends(fcinfo, &model, &end_count);

	if (model.points.count == 0)
		return end_rows(&rows, model.status);

	int count = end_count - 1;
	Change *changes = NEW(Change, count);
	Status failure = change_failure(&model, &(Change){ends[0], ends[count]});

	for (int k = 0; k < count; k++)
		changes[k] = (Change){ends[k], ends[k + 1], no_estimate(failure), NAN};
	if (!failure)
		estimate_changes(&model, changes, count, simulation);
	for (const Change *change = changes; change < changes + count; change++)
	{
		Estimate estimate = publishable(change->estimate);

		PUT_NUMBERS(&rows.row, change->from, change->to, estimate.value, estimate.lower, estimate.upper,
		            change->p_value);
		end_row(&rows, estimate.status);
	}
	return end_rows(&rows, NULL);
}

SQL_FUNCTION(average_change)
{
	JoinpointModel model = joinpoint_model_arg(fcinfo);

	return estimate_result(fcinfo, average_change(&model, period_arg(fcinfo, "from_period"),
	                                              period_arg(fcinfo, "to_period"), limits_args(fcinfo)));
}

SQL_FUNCTION(joinpoint_fitted)
{
	Rows rows = begin_rows(fcinfo);
	JoinpointModel model = joinpoint_model_arg(fcinfo);

	for (int i = 0; i < model.series.count; i++)
	{
		double period = model.series.periods[i];
		bool is_joinpoint = false;

		for (int k = 1; k <= model.lines.joinpoints; k++)
			is_joinpoint |= model.points.x[model.lines.knots[k]] == period;
		PUT_NUMBERS(&rows.row, period, model.series.values[i],
		            model.points.count > 0 ? fitted_value(&model, period) : NAN);
		field_flag(&rows.row, &is_joinpoint);
		end_row(&rows, model.status);
	}
	return end_rows(&rows, model.status);
}

SQL_FUNCTION(parallel_test)
{
	Rows rows = begin_rows(fcinfo);
	Series a = series_arg(fcinfo, "a"), b = series_arg(fcinfo, "b");
	SeriesDesign design = series_design_args(fcinfo);
	ParallelTest test = test_parallel(&a, &b, &design);

	PUT_NUMBERS(&rows.row, test.statistic, test.freedom, test.residual_freedom, test.p_value);
	end_row(&rows, test.status);
	return end_rows(&rows, NULL);
}
