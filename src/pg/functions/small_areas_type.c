#include "pg/functions/small_areas_type.h"

#include "core/base/statuses.h"
#include "core/small_areas/area_fit.h"
#include "pg/glue/arguments.h"
#include "pg/glue/cells_type.h"
#include "pg/glue/covariates.h"
#include "pg/glue/regression_type.h"
#include "pg/glue/kept_notes.h"
#include "core/schedules/weights.h"

/* The first setting holds the terms. */
#define SETTING_AREA_TYPE 1

/* After the variables in a cell's key. */
enum
{
	AREA_LABEL,
	AREA_IS_NULL,
	AREA_WORDS
};

/* A schedule is attached to its area's cell as these arrays. */
#define SCHEDULE_ARRAYS 4

static const LabelType *
area_type(FunctionCallInfo fcinfo, State *state, int index)
{
	if (!state->settings[SETTING_AREA_TYPE])
	{
		LabelType found = label_type(get_fn_expr_argtype(fcinfo->flinfo, index), PG_GET_COLLATION());
		bytea *setting = palloc0(VARHDRSZ + sizeof(LabelType));
		LabelType *kept = (LabelType *) VARDATA(setting);

		/* Field by field, as settings are compared with their padding. */
		kept->type = found.type;
		kept->collation = found.collation;
		kept->length = found.length;
		kept->by_value = found.by_value;
		SET_VARSIZE(setting, VARHDRSZ + sizeof(LabelType));
		keep_setting(state, SETTING_AREA_TYPE, PointerGetDatum(setting));
	}
	return (const LabelType *) VARDATA(state->settings[SETTING_AREA_TYPE]);
}

SQL_FUNCTION(small_area_add)
{
	ARGUMENTS(AREA, SCHEDULE, ROW, TERMS);
	static const CovariateArgs args = {.row = ROW, .parts = 1, .shape = {AREA_WORDS}};
	uint64_t key[MOST_KEY_WORDS];
	bool usable;
	State *state = gather_covariates(fcinfo, &args, key, &usable);
	const LabelType *type = area_type(fcinfo, state, AREA);
	int first = state->cells.shape.key_words - AREA_WORDS;
	Schedule schedule = cells_at(fcinfo, SCHEDULE);

	if (schedule.kind != KIND_COUNTS)
		core_fail(FAULT_VALUE, "Give each area's deaths and exposure.",
		          "a small-area model needs counts, not rates");
	refuse_weights(&schedule, "small_area_fit");
	if (!usable)
		PG_RETURN_POINTER(state);
	state->label_words |= (uint64) !type->by_value << (first + AREA_LABEL);
	key[first + AREA_LABEL] = PG_ARGISNULL(AREA) ? 0 : label_word(state, type, PG_GETARG_DATUM(AREA));
	key[first + AREA_IS_NULL] = PG_ARGISNULL(AREA);

	int cell = accumulator_cell(&state->cells, key, first + AREA_WORDS);
	double *numbers = attach_numbers(state, cell, SCHEDULE_ARRAYS * schedule.count);
	const double *arrays[SCHEDULE_ARRAYS] = {schedule.ages, schedule.ends, schedule.deaths,
	                                         schedule.exposure};

	check_limit(state->cells.count, MAX_GROUPS, "areas");
	keep_status(state, cell, schedule.status);
	for (int k = 0; k < SCHEDULE_ARRAYS && schedule.count > 0; k++, numbers += schedule.count)
		memcpy(numbers, arrays[k], schedule.count * sizeof(double));
	PG_RETURN_POINTER(state);
}

static AreaTable
gathered_areas(const State *state, const Labels *areas, Status *status)
{
	int most = 0, count = 0;

	for (Attachment next = {0}; next_attachment(state, &next);)
		most++;

	Schedule *parts = NEW(Schedule, most);
	int *area_of_part = NEW(int, most);
	const Status *statuses = kept_statuses(state, areas->ranks, areas->count);

	for (Attachment next = {0}; next_attachment(state, &next);)
	{
		size_t bands = next.count / SCHEDULE_ARRAYS;
		double *arrays = next.numbers;

		if (areas->ranks[next.cell] < 0)
		{
			add_status(status, STATUS(rows_left_out, "area"));
			continue;
		}
		area_of_part[count] = areas->ranks[next.cell];
		parts[count++] = (Schedule){(int) bands,
		                            .ages = arrays,
		                            .ends = arrays + bands,
		                            .deaths = arrays + 2 * bands,
		                            .exposure = arrays + 3 * bands,
		                            .status = statuses[areas->ranks[next.cell]]};
	}
	return new_area_table(parts, area_of_part, count, areas->count);
}

static int *
patterns_of_areas(const Patterns *patterns, const Labels *areas)
{
	int *pattern_of_area = NEW(int, areas->count);
	bool *is_known = NEW(bool, areas->count);

	for (int p = 0; p < patterns->count; p++)
		for (int i = patterns->starts[p]; i < patterns->starts[p + 1]; i++)
		{
			int area = areas->ranks[patterns->cells[i]];

			if (area < 0)
				continue;
			if (is_known[area] && pattern_of_area[area] != p)
				core_fail(
				    FAULT_VALUE,
				    "Give each area one row, and GROUP BY sex, year or whatever else its rows differ in.",
				    "the area \"%s\" comes with different covariates", areas->names[area]);
			is_known[area] = true;
			pattern_of_area[area] = p;
		}
	return pattern_of_area;
}

static AreaModel
gathered_model(const State *state)
{
	int first = state->cells.shape.key_words - AREA_WORDS;
	Covariates covariates = gathered_covariates(state, 1, 0);
	const LabelType *type = (const LabelType *) VARDATA(state->settings[SETTING_AREA_TYPE]);
	Labels areas = group_labels((LabelColumn){&state->cells, state->dictionary, *type, first + AREA_LABEL,
	                                          first + AREA_IS_NULL, MAX_GROUPS});
	AreaTable table = gathered_areas(state, &areas, &covariates.status);

	refuse_absorbed(covariates.terms);
	for (int p = 0; p < covariates.patterns.count; p++)
		covariates.patterns.deaths[p] = covariates.patterns.exposure[p] = 1;
	add_status(&covariates.status, choose_references(covariates.terms, &covariates.patterns));

	AreaModel model = fit_areas(&table, areas.names, covariates.terms, &covariates.patterns,
	                            patterns_of_areas(&covariates.patterns, &areas));

	add_status(&model.status, covariates.status);
	return model;
}

/* A matrix whose sizes follow from those of other fields. */
static void
matrix_field(Record *record, double **values, int rows, int columns, bool is_finite)
{
	field_matrix(record, values, &rows, &columns);
	if (record->reading && is_finite)
		require_finite(record, *values, (size_t) rows * columns);
}

static void
check_model(const Record *record, const AreaModel *model)
{
	require_sound(record, model->knot_count > 0 && model->columns > 0 && model->count > 0,
	              "it needs areas, knots and an intercept");
	require_ascending(record, model->ages, model->bands);
	require_ascending(record, model->knots, model->knot_count);
	require_finite(record, model->deaths, model->count);
	check_cells(&(Cells){model->bands, .ages = model->ages, .ends = model->ends,
	                     .deaths = NEW(double, model->bands), .exposure = NEW(double, model->bands)});
	for (int i = 0; i < model->bands; i++)
		check_between(model->log_rates[i], -300, 30, "a log rate");
	for (int area = 0; area < model->count; area++)
	{
		check_amount(model->exposure[area], "exposure");
		if (has_estimate(model, area))
			require_finite(record, model->departures + (size_t) area * model->knot_count, model->knot_count);
	}
}

static void
model_fields(Record *record, AreaModel *model)
{
	if (record->reading)
		*model = (AreaModel){ANY_SIZE, .bands = ANY_SIZE, .knot_count = ANY_SIZE, .columns = ANY_SIZE};
	else if (model->bands == 0)
		model->knot_count = model->columns = 0;
	field_names(record, &model->names, &model->count);
	field_statuses(record, &model->notes, &model->count);
	field_numbers(record, &model->ages, &model->bands);
	field_numbers(record, &model->ends, &model->bands);
	field_numbers(record, &model->log_rates, &model->bands);
	field_numbers(record, &model->knots, &model->knot_count);
	field_joined_names(record, &model->terms, &model->columns);
	field_texts(record, &model->categories, &model->columns);
	require_sound(record,
	              model->knot_count <= MOST_KNOTS && model->columns <= MAX_AREA_COLUMNS &&
	                  model->count <= MAX_GROUPS,
	              "it has too many knots, terms or areas");

	int size = model->knot_count, effects = size * model->columns, pairs = pair_count(size),
	    fitted = size > 0 ? model->count : 0;

	matrix_field(record, &model->effects, model->columns, size, true);
	matrix_field(record, &model->effect_covariance, effects, effects, true);
	field_numbers(record, &model->spread, &pairs);
	matrix_field(record, &model->spread_covariance, pairs, pairs, true);
	matrix_field(record, &model->covariates, fitted, model->columns, true);
	matrix_field(record, &model->departures, fitted, size, false);
	matrix_field(record, &model->information, fitted, size > 0 ? 2 * size - 1 : 0, true);
	field_numbers(record, &model->deaths, &model->count);
	field_numbers(record, &model->exposure, &model->count);
	field_number(record, &model->p_value);
	outcome_fields(record, &model->converged, &model->status, model->bands > 0);
	if (record->reading && model->bands > 0)
		check_model(record, model);
}

SQL_FUNCTION(small_area_final)
{
	const State *state = final_state(fcinfo);
	AreaModel model = state ? gathered_model(state) : (AreaModel){.p_value = NAN, .status = STATUS(no_data)};
	Record record = result_record(fcinfo);

	model_fields(&record, &model);
	return record_datum(&record);
}

AreaModel
area_model_arg(FunctionCallInfo fcinfo)
{
	AreaModel model = {.status = STATUS(no_data)};
	Record record;

	if (record_arg(fcinfo, "model", &record))
		model_fields(&record, &model);
	return model;
}
