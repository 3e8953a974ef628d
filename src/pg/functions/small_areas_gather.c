#include "pg/functions/small_areas_gather.h"

#include "utils/array.h"

#include "core/schedules/weights.h"
#include "core/small_areas/area_fit.h"
#include "core/small_areas/neighbour_graph.h"
#include "pg/glue/arguments.h"
#include "pg/glue/cells_type.h"
#include "pg/glue/kept_notes.h"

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

#define AREA_ARGUMENT 1

/* What a row says of its area. */
typedef struct RowContents
{
	int count;
	const double *numbers;
	StringInfoData names;
	Status status;
} RowContents;

/* An attachment is the count of numbers, the count of bytes, the numbers, and the bytes. */
static Datum
add_row(FunctionCallInfo fcinfo, const CovariateArgs *args, const RowContents *row)
{
	uint64_t key[MOST_KEY_WORDS];
	bool usable, is_null = PG_ARGISNULL(AREA_ARGUMENT);
	State *state = gather_covariates(fcinfo, args, key, &usable);
	const LabelType *type = area_type(fcinfo, state, AREA_ARGUMENT);
	int first = state->cells.shape.key_words - AREA_WORDS;

	if (!usable)
		PG_RETURN_POINTER(state);
	state->label_words |= (uint64) !type->by_value << (first + AREA_LABEL);
	key[first + AREA_LABEL] = is_null ? 0 : label_word(state, type, PG_GETARG_DATUM(AREA_ARGUMENT));
	key[first + AREA_IS_NULL] = is_null;

	int cell = accumulator_cell(&state->cells, key, first + AREA_WORDS);
	int room = 2 + row->count + (int) ((row->names.len + sizeof(double) - 1) / sizeof(double));
	double *attached = memset(attach_numbers(state, cell, room), 0, room * sizeof(double));

	check_limit(state->cells.count, MAX_GROUPS, "areas");
	keep_status(state, cell, row->status);
	attached[0] = row->count;
	attached[1] = row->names.len;
	memcpy(attached + 2, row->numbers, row->count * sizeof(double));
	if (row->names.len > 0)
		memcpy(attached + 2 + row->count, row->names.data, row->names.len);
	PG_RETURN_POINTER(state);
}

static RowContents
schedule_contents(FunctionCallInfo fcinfo, int index, const char *function)
{
	Schedule schedule = cells_at(fcinfo, index);
	const double *arrays[SCHEDULE_ARRAYS] = {schedule.ages, schedule.ends, schedule.deaths,
	                                         schedule.exposure};
	double *numbers = NEW(double, SCHEDULE_ARRAYS *schedule.count);

	if (schedule.kind != KIND_COUNTS)
		core_fail(FAULT_VALUE, "Give each area's deaths and exposure.",
		          "a small-area model needs counts, not rates");
	refuse_weights(&schedule, function);
	for (size_t k = 0; k < SCHEDULE_ARRAYS && schedule.count > 0; k++)
		memcpy(numbers + k * schedule.count, arrays[k], schedule.count * sizeof(double));
	return (RowContents){SCHEDULE_ARRAYS * schedule.count, numbers, .status = schedule.status};
}

static void
add_name(StringInfo names, Speller *speller, Datum value)
{
	size_t length;
	const char *spelling = spelt_label(speller, value, &length);

	core_check_cancel();
	appendBinaryStringInfo(names, spelling, (int) length);
	appendStringInfoChar(names, '\0');
}

/* As text, so that the areas may be of one type and their neighbours of another. NULLs among them are no
 * areas. */
static void
set_names(FunctionCallInfo fcinfo, int index, StringInfo names)
{
	if (PG_ARGISNULL(AREA_ARGUMENT))
		return;

	Oid own_type = get_fn_expr_argtype(fcinfo->flinfo, AREA_ARGUMENT);

	initStringInfo(names);
	add_name(names, new_speller(label_type(own_type, PG_GET_COLLATION()), CurrentMemoryContext),
	         PG_GETARG_DATUM(AREA_ARGUMENT));
	if (PG_ARGISNULL(index))
		return;

	ArrayType *array = PG_GETARG_ARRAYTYPE_P(index);
	Speller *speller = new_speller(label_type(ARR_ELEMTYPE(array), PG_GET_COLLATION()), CurrentMemoryContext);
	ArrayIterator neighbours = array_create_iterator(array, 0, NULL);
	Datum neighbour;
	bool is_null;

	check_limit(ArrayGetNItems(ARR_NDIM(array), ARR_DIMS(array)), MAX_GROUPS, "neighbours of one area");
	while (array_iterate(neighbours, &neighbour, &is_null))
		if (!is_null)
			add_name(names, speller, neighbour);
}

SQL_FUNCTION(small_area_add)
{
	ARGUMENTS(AREA, SCHEDULE, ROW, TERMS);
	static const CovariateArgs args = {.row = ROW, .parts = 1, .shape = {AREA_WORDS}};
	RowContents row = schedule_contents(fcinfo, SCHEDULE, "small_area_fit");

	return add_row(fcinfo, &args, &row);
}

SQL_FUNCTION(spatial_schedule_add)
{
	ARGUMENTS(AREA, NEIGHBOURS, SCHEDULE, ROW, TERMS);
	static const CovariateArgs args = {.row = ROW, .parts = 1, .shape = {AREA_WORDS}};
	RowContents row = schedule_contents(fcinfo, SCHEDULE, "spatial_fit");

	set_names(fcinfo, NEIGHBOURS, &row.names);
	return add_row(fcinfo, &args, &row);
}

SQL_FUNCTION(spatial_counts_add)
{
	ARGUMENTS(AREA, NEIGHBOURS, OBSERVED, EXPECTED, ROW, TERMS);
	static const CovariateArgs args = {.row = ROW, .parts = 1, .shape = {AREA_WORDS}};
	double deaths[] = {amount_at(fcinfo, OBSERVED, "observed"), amount_at(fcinfo, EXPECTED, "expected")};
	RowContents row = {COUNT_OF(deaths), deaths};

	set_names(fcinfo, NEIGHBOURS, &row.names);
	return add_row(fcinfo, &args, &row);
}

static void
set_rows(GatheredAreas *areas, const State *state)
{
	int most = 0;

	for (Attachment next = {0}; next_attachment(state, &next);)
		most++;
	areas->rows = NEW(AreaRow, most);
	for (Attachment next = {0}; next_attachment(state, &next);)
	{
		int area = areas->labels.ranks[next.cell], count = (int) next.numbers[0];
		const char *names = (const char *) (next.numbers + 2 + count);

		if (area < 0)
			add_status(&areas->covariates.status, STATUS(rows_left_out, "area"));
		else
			areas->rows[areas->row_count++] =
			    (AreaRow){area, count, next.numbers + 2, names, names + (int) next.numbers[1]};
	}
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

GatheredAreas
gathered_areas(const State *state)
{
	if (!state)
		return (GatheredAreas){0};

	int first = state->cells.shape.key_words - AREA_WORDS;
	const LabelType *type = (const LabelType *) VARDATA(state->settings[SETTING_AREA_TYPE]);
	GatheredAreas areas = {group_labels((LabelColumn){&state->cells, state->dictionary, *type,
	                                                  first + AREA_LABEL, first + AREA_IS_NULL, MAX_GROUPS}),
	                       gathered_covariates(state, 1, 0)};
	Covariates *covariates = &areas.covariates;

	set_rows(&areas, state);
	areas.statuses = kept_statuses(state, areas.labels.ranks, areas.labels.count);
	refuse_absorbed(covariates->terms);
	for (int p = 0; p < covariates->patterns.count; p++)
		covariates->patterns.deaths[p] = covariates->patterns.exposure[p] = 1;
	add_status(&covariates->status, choose_references(covariates->terms, &covariates->patterns));
	areas.pattern_of_area = patterns_of_areas(&covariates->patterns, &areas.labels);
	return areas;
}

AreaModel
fit_gathered_schedules(const GatheredAreas *areas)
{
	if (!areas->covariates.terms)
		return (AreaModel){.p_value = NAN, .status = STATUS(no_data)};

	Schedule *parts = NEW(Schedule, areas->row_count);
	int *area_of_part = NEW(int, areas->row_count);

	for (int r = 0; r < areas->row_count; r++)
	{
		AreaRow row = areas->rows[r];
		size_t bands = row.count / SCHEDULE_ARRAYS;

		area_of_part[r] = row.area;
		parts[r] = (Schedule){(int) bands,
		                      .ages = row.numbers,
		                      .ends = row.numbers + bands,
		                      .deaths = row.numbers + 2 * bands,
		                      .exposure = row.numbers + 3 * bands,
		                      .status = areas->statuses[row.area]};
	}

	AreaTable table = new_area_table(parts, area_of_part, areas->row_count, areas->labels.count);
	AreaModel model = fit_areas(&table, areas->labels.names, areas->covariates.terms,
	                            &areas->covariates.patterns, areas->pattern_of_area);

	add_status(&model.status, areas->covariates.status);
	return model;
}
