#include "pg/functions/small_areas_spatial_type.h"

#include <float.h>

#include "core/base/checks.h"
#include "core/base/limits.h"
#include "core/small_areas/area_covariates.h"
#include "core/small_areas/spatial_fit.h"
#include "pg/functions/small_areas_gather.h"
#include "pg/functions/small_areas_type.h"
#include "pg/glue/arguments.h"

/* The observed and the expected deaths. A row with a schedule has four numbers for each band instead. */
#define COUNTS_IN_ROW 2

/* Those that are no areas are counted once, and the first by their bytes are named. */
static Status
unknown_neighbours_note(const char **names, int count)
{
	NameList unknown = {0};

	sort_names(names, count);
	for (int i = 0; i < count; i++)
		if (i == 0 || strcmp(names[i], names[i - 1]) != 0)
			name_list_add(&unknown, names[i]);
	return count > 0 ? STATUS(unknown_neighbours, &unknown) : NULL;
}

static void
set_links(SpatialModel *model, const GatheredAreas *areas)
{
	const char **own_names = NEW(const char *, areas->row_count);
	int count = 0, unknown = 0;

	for (const AreaRow *row = areas->rows; row < areas->rows + areas->row_count; row++)
		for (const char *name = row->names + strlen(row->names) + 1; name < row->names_end;
		     name += strlen(name) + 1)
			check_limit(++count, MAX_LINKS, "neighbours of all areas");

	const char **names = NEW(const char *, count);
	int *owners = NEW(int, count);

	for (int r = 0, link = 0; r < areas->row_count; r++)
	{
		const AreaRow *row = &areas->rows[r];

		own_names[r] = row->names;
		for (const char *name = row->names + strlen(row->names) + 1; name < row->names_end;
		     name += strlen(name) + 1)
		{
			owners[link] = row->area;
			names[link++] = name;
		}
	}

	const int *rows = match_names(names, count, own_names, areas->row_count);
	int *next = model->links = NEW(int, 2 * (size_t) count);

	for (int link = 0; link < count; link++)
		if (rows[link] < 0)
			names[unknown++] = names[link];
		else
		{
			*next++ = owners[link];
			*next++ = areas->rows[rows[link]].area;
		}
	model->link_count = count - unknown;
	add_status(&model->status, unknown_neighbours_note(names, unknown));
}

/* A join with the table of links gives an area's deaths again with each of its neighbours. */
static Status
joined_links_doubt(const GatheredAreas *areas)
{
	const char **only_neighbours = NEW(const char *, areas->labels.count);

	for (const AreaRow *row = areas->rows; row < areas->rows + areas->row_count; row++)
	{
		const char *neighbour = row->names + strlen(row->names) + 1;
		const char **earlier = &only_neighbours[row->area];
		bool has_counts = row->count > COUNTS_IN_ROW || (row->count == COUNTS_IN_ROW && row->numbers[1] > 0);

		if (!has_counts || neighbour == row->names_end || neighbour + strlen(neighbour) + 1 != row->names_end)
			continue;
		if (*earlier && strcmp(*earlier, neighbour) != 0)
			return STATUS(area_row_for_each_link);
		*earlier = neighbour;
	}
	return NULL;
}

/* An area whose counts cannot be used stays in the graph, and its risk is that which its neighbours give it.
 */
static void
set_counts(SpatialModel *model, const GatheredAreas *areas)
{
	int count = areas->labels.count;

	model->areas = (AreaModel){count, areas->labels.names, NEW(Status, count), .p_value = NAN};
	set_area_covariates(&model->areas, areas->covariates.terms, &areas->covariates.patterns,
	                    areas->pattern_of_area);
	model->observed = NEW(double, count);
	model->expected = NEW(double, count);
	for (const AreaRow *row = areas->rows; row < areas->rows + areas->row_count; row++)
	{
		model->observed[row->area] += row->numbers[0];
		model->expected[row->area] += row->numbers[1];
	}
	for (int a = 0; a < count; a++)
	{
		if (isnan(model->observed[a] + model->expected[a]))
			model->areas.notes[a] = STATUS(area_null_counts);
		else if (model->expected[a] == 0)
			model->areas.notes[a] =
			    model->observed[a] > 0 ? STATUS(area_deaths_unexpected) : STATUS(area_without_exposure);
		if (model->areas.notes[a])
			model->observed[a] = model->expected[a] = 0;
	}
}

/* As positions among the areas, from 1. */
static void
links_field(Record *record, SpatialModel *model)
{
	int count = record->reading ? ANY_SIZE : model->link_count * model->is_fitted,
	    ends = record->reading ? ANY_SIZE : 2 * (count > 0);
	double *positions = NEW(double, 2 * (size_t) Max(count, 0));

	for (int i = 0; i < 2 * count; i++)
		positions[i] = model->links[i] + 1;
	field_matrix(record, &positions, &count, &ends);
	if (!record->reading)
		return;
	require_sound(record, count == 0 || ends == 2, "a link must be two areas");
	model->link_count = count;
	model->links = NEW(int, 2 * (size_t) count);
	for (int i = 0; i < 2 * count; i++)
	{
		require_sound(record, positions[i] >= 1 && positions[i] <= model->areas.count,
		              "a link names no area");
		model->links[i] = (int) positions[i] - 1;
	}
}

/* Numbers in a structure, as an array that is empty if there is no fit. */
static void
fixed_field(Record *record, double *values, int count)
{
	double *found = values;

	field_numbers(record, &found, &count);
	require_finite(record, found, count);
	memmove(values, found, count * sizeof(double));
}

static void
age_model_field(Record *record, SpatialModel *model)
{
	if (!record->reading && !(model->has_schedules && model->is_fitted))
	{
		put_datum(record, 0, true);
		return;
	}
	if (record->reading && record->nulls[record->next])
	{
		record->next++;
		return;
	}

	Record inner = open_field(record);
	int count = model->areas.count, columns = model->areas.columns;

	area_model_fields(&inner, &model->areas);
	close_field(record, &inner);
	model->has_schedules = true;
	require_sound(record,
	              model->areas.count == count && model->areas.columns == columns && model->areas.bands > 0,
	              "its age patterns are not those of its areas");
}

static void
check_model(const Record *record, const SpatialModel *model)
{
	for (int a = 0; a < model->areas.count; a++)
	{
		check_between(model->observed[a], -MAX_AMOUNT, MAX_AMOUNT, "observed");
		check_between(model->expected[a], 0, DBL_MAX, "expected");
		check_between(model->log_risks[a], -700, 700, "a log risk");
		check_between(model->se[a], 0, 1000, "the error of a log risk");
	}
	require_finite(record, model->effects, model->areas.columns);
	require_sound(record, model->variances[SHARED] > 0 && model->variances[OWN] >= 0,
	              "its variances are not positive");
}

static void
model_fields(Record *record, SpatialModel *model)
{
	AreaModel *areas = &model->areas;

	if (record->reading)
		*areas = (AreaModel){ANY_SIZE, .columns = ANY_SIZE};
	else if (!model->is_fitted)
		areas->columns = 0;
	field_names(record, &areas->names, &areas->count);
	field_statuses(record, &areas->notes, &areas->count);
	field_joined_names(record, &areas->terms, &areas->columns);
	field_texts(record, &areas->categories, &areas->columns);
	require_sound(record,
	              areas->columns <= MAX_AREA_COLUMNS && areas->count <= MAX_GROUPS &&
	                  (areas->count > 0 || areas->columns == 0),
	              "it has too many terms or areas");
	model->is_fitted = areas->columns > 0;

	int fitted = model->is_fitted ? areas->count : 0, variances = model->is_fitted ? VARIANCES : 0;

	field_numbers(record, &model->effects, &areas->columns);
	field_numbers(record, &model->effect_se, &areas->columns);
	matrix_field(record, &areas->covariates, fitted, areas->columns, true);
	links_field(record, model);
	field_numbers(record, &model->observed, &fitted);
	field_numbers(record, &model->expected, &fitted);
	field_numbers(record, &model->log_risks, &fitted);
	field_numbers(record, &model->se, &fitted);
	fixed_field(record, model->variances, variances);
	fixed_field(record, model->deviations.means, variances);
	fixed_field(record, &model->deviations.covariance[0][0], variances * variances);
	field_number(record, &model->clustering.index);
	field_number(record, &model->clustering.p_value);
	if (record->reading && model->is_fitted)
		check_model(record, model);
	age_model_field(record, model);
	field_unused_extra(record);
	field_status(record, &model->status);
	if (!model->is_fitted)
		model->status = missing_data(model->status);
}

SQL_FUNCTION(spatial_final)
{
	const State *state = final_state(fcinfo);
	GatheredAreas areas = gathered_areas(state);
	SpatialModel model = {.clustering = {NAN, NAN}};
	Record record = result_record(fcinfo);

	if (areas.row_count > 0)
	{
		set_links(&model, &areas);
		add_status(&model.status, joined_links_doubt(&areas));
		if (areas.rows[0].count == COUNTS_IN_ROW)
		{
			set_counts(&model, &areas);
			fit_spatial_counts(&model);
		}
		else
		{
			model.areas = fit_gathered_schedules(&areas);
			fit_spatial_schedules(&model);
		}
	}
	add_status(&model.status, areas.covariates.status);
	if (!model.is_fitted)
		model.status = missing_data(model.status);
	model_fields(&record, &model);
	return record_datum(&record);
}

SpatialModel
spatial_model_arg(FunctionCallInfo fcinfo)
{
	SpatialModel model = {.clustering = {NAN, NAN}, .status = STATUS(no_data)};
	Record record;

	if (record_arg(fcinfo, "model", &record))
		model_fields(&record, &model);
	return model;
}
