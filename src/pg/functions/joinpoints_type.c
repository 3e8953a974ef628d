#include "pg/functions/joinpoints_type.h"

#include "core/base/arrays.h"
#include "core/base/statuses.h"
#include "core/inequality/group_values.h"
#include "core/joinpoints/placement.h"
#include "pg/glue/arguments.h"
#include "pg/glue/estimate_type.h"
#include "pg/glue/state.h"
#include "core/base/group_notes.h"
#include "pg/glue/kept_notes.h"
#include "core/joinpoints/design_text.h"
#include "pg/glue/signature.h"

ARGUMENTS(PERIOD, VALUE, SE);

enum
{
	SERIES_ROWS,
	SERIES_VALUE,
	SERIES_SE,
	SERIES_FIGURES
};

static Datum
series_add(FunctionCallInfo fcinfo, double value, double se, Status status)
{
	State *state = current_state(fcinfo, (CellShape){1, 0, SERIES_FIGURES});
	uint64_t key = number_key(period_at(fcinfo, PERIOD, "period"));
	int cell = accumulator_merge(&state->cells, &key, (const Sum *) (double[SERIES_FIGURES]){1, value, se});

	keep_status(state, cell, status);
	check_limit(state->cells.count, MAX_SERIES_PERIODS, "periods in a series");
	PG_RETURN_POINTER(state);
}

SQL_FUNCTION(series_number_add)
{
	return series_add(fcinfo, optional_number_at(fcinfo, VALUE, "value", -MAX_AMOUNT, MAX_AMOUNT),
	                  PG_NARGS() > SE ? amount_at(fcinfo, SE, "se") : NAN, NULL);
}

SQL_FUNCTION(series_estimate_add)
{
	Estimate estimate = estimate_at(fcinfo, VALUE);

	return series_add(fcinfo, estimate.value, resampling_error(estimate), estimate.status);
}

static void
series_fields(Record *record, Series *series)
{
	if (record->reading)
		*series = (Series){ANY_SIZE};
	field_numbers(record, &series->periods, &series->count);
	field_numbers(record, &series->values, &series->count);
	field_optional_numbers(record, &series->se, series->count);
	field_status(record, &series->status);
	series->se = series->se ? series->se : filled(series->count, NAN);
	check_series(series);
}

static int *
each_its_own(int count)
{
	int *owners = NEW(int, count);

	for (int cell = 0; cell < count; cell++)
		owners[cell] = cell;
	return owners;
}

SQL_FUNCTION(series_final)
{
	const State *state = final_state(fcinfo);

	if (!state)
		PG_RETURN_NULL();

	int most = state->cells.count;
	const int *order = accumulator_order(&state->cells);
	Series series = {0, NEW(double, most + 1), NEW(double, most), NEW(double, most)};
	const Status *of_cells = kept_statuses(state, each_its_own(most), most);
	Status *statuses = NEW(Status, most);
	const char **names = NEW(const char *, most);
	Record record = result_record(fcinfo);

	for (int i = 0; i < most; i++)
	{
		const double *figures = cell_plains(&state->cells, order[i]);
		double period = key_number(*cell_key(&state->cells, order[i]));

		if (isnan(period))
		{
			series.status = STATUS(rows_left_out, "period");
			continue;
		}
		if (figures[SERIES_ROWS] > 1)
			check_series(&(Series){2, (double[]){period, period}, (double[2]){0}, (double[2]){0}});
		names[series.count] = core_format("%g", period);

		/* A fit leaves out a period with no value, and stands without it. */
		statuses[series.count] =
		    isnan(figures[SERIES_VALUE]) ? as_left_out(of_cells[order[i]]) : of_cells[order[i]];
		series.periods[series.count] = period;
		series.values[series.count] = figures[SERIES_VALUE];
		series.se[series.count++] = figures[SERIES_SE];
	}
	add_status(&series.status, status_of_groups(names, statuses, series.count));
	add_status(&series.status, coverage_doubt(statuses, series.values, series.count));
	series_fields(&record, &series);
	return record_datum(&record);
}

Series
series_arg(FunctionCallInfo fcinfo, const char *name)
{
	Series series = {.status = STATUS(no_data)};
	Record record;

	if (record_arg(fcinfo, name, &record))
		series_fields(&record, &series);
	return series;
}

static const double *
periods_option(FunctionCallInfo fcinfo, const char *name, int limit, int *count)
{
	return has_arg(fcinfo, name) && !is_null_arg(fcinfo, name) ? numbers_arg(fcinfo, name, limit, count)
	                                                           : NULL;
}

SeriesDesign
series_design_args(FunctionCallInfo fcinfo)
{
	SeriesDesign design = {is_log_scale(text_arg(fcinfo, "scale"))};

	design.jumps = periods_option(fcinfo, "jumps", MOST_JUMPS, &design.jump_count);
	design.excluded = periods_option(fcinfo, "exclude", MAX_SERIES_PERIODS, &design.excluded_count);
	if (has_arg(fcinfo, "period_width") && !is_null_arg(fcinfo, "period_width"))
		design.period_width = number_arg(fcinfo, "period_width", 1e-9, MAX_AMOUNT);
	check_series_design(&design);
	return design;
}

/* The lines follow from the series and the joinpoints, so they are fitted again. */
static void
restore_lines(const Record *record, JoinpointModel *model, const double *joinpoints, int count)
{
	Points *points = &model->points;
	int *knots = model->lines.knots;

	*points = points_of(&model->series, &model->design);
	require_sound(record,
	              points->count >= 3 && count <= model->most && model->fewest <= count &&
	                  model->most <= room_for_joinpoints(points->count),
	              "its joinpoints do not suit its series");
	model->lines.joinpoints = count;
	knots[count + 1] = points->count - 1;
	for (int k = 1; k <= count; k++)
	{
		knots[k] = position_of(joinpoints[k - 1], points->x, points->count);
		require_sound(record,
		              knots[k] >= knots[k - 1] + (k > 1 ? JOINPOINT_GAP : END_GAP) &&
		                  knots[k] < points->count - END_GAP,
		              "a joinpoint is no period, or too near another or an end");
	}
	fit_joined_lines(points, &model->lines);
}

static void
model_fields(Record *record, JoinpointModel *model)
{
	Record inner = open_field(record);
	const char *scale = design_text(&model->design);
	int count = record->reading ? ANY_SIZE : model->lines.joinpoints;
	double *joinpoints = NEW(double, MOST_JOINPOINTS), fewest = model->fewest, most = model->most,
	       sse = model->points.count > 0 ? model->lines.sse : NAN;

	for (int k = 0; k < count; k++)
		joinpoints[k] = model->points.x[model->lines.knots[k + 1]];
	series_fields(&inner, &model->series);
	close_field(record, &inner);
	field_text(record, &scale);
	field_numbers(record, &joinpoints, &count);
	field_number(record, &fewest);
	field_number(record, &most);
	field_number(record, &sse);
	field_status(record, &model->status);
	if (!record->reading || isnan(sse))
		return;
	require_sound(record, fewest >= 0 && fewest <= most && most <= MOST_JOINPOINTS,
	              "its numbers of joinpoints are out of range");
	model->design = read_design_text(scale);
	model->fewest = (int) fewest;
	model->most = (int) most;
	restore_lines(record, model, joinpoints, count);
}

JoinpointModel
joinpoint_model_arg(FunctionCallInfo fcinfo)
{
	JoinpointModel model = {0};
	Record record;

	if (record_arg(fcinfo, "model", &record))
		model_fields(&record, &model);
	if (model.points.count == 0)
		model.status = missing_data(model.status);
	return model;
}

Datum
joinpoint_model_result(FunctionCallInfo fcinfo, JoinpointModel model)
{
	Record record = result_record(fcinfo);

	model_fields(&record, &model);
	return record_datum(&record);
}
