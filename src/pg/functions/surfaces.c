/* Gathering surfaces, and cutting them into cells and schedules. */
#include "pg/glue/arguments.h"

#include "core/surfaces/regroup.h"
#include "pg/glue/cells_type.h"
#include "pg/glue/gather.h"
#include "pg/glue/rows.h"
#include "pg/glue/signature.h"

SQL_FUNCTION(surface_add)
{
	ARGUMENTS(PERIOD, AGE, DEATHS, EXPOSURE);
	State *state = cell_state(fcinfo, SURFACE_WORDS);
	uint64_t key[KEY_WORDS] = {[KEY_PERIOD] = number_key(period_at(fcinfo, PERIOD, "period"))};

	gather_row(fcinfo, AGE, state, key, SURFACE_WORDS);
	PG_RETURN_POINTER(state);
}

SQL_FUNCTION(weighted_surface_add)
{
	ARGUMENTS(PERIOD, AGE, DEATHS, EXPOSURE, VARIANCE);
	State *state = error_state(fcinfo, SURFACE_WORDS);
	uint64_t key[KEY_WORDS] = {[KEY_PERIOD] = number_key(period_at(fcinfo, PERIOD, "period"))};

	gather_weighted_row(fcinfo, AGE, state, key);
	PG_RETURN_POINTER(state);
}

SQL_FUNCTION(weighted_group_surface_add)
{
	ARGUMENTS(GRP, PERIOD, AGE, DEATHS, EXPOSURE, VARIANCE);
	State *state = error_state(fcinfo, KEY_WORDS);
	uint64_t key[KEY_WORDS] = {[KEY_PERIOD] = number_key(period_at(fcinfo, PERIOD, "period"))};

	label_key(fcinfo, state, key);
	gather_weighted_row(fcinfo, AGE, state, key);
	PG_RETURN_POINTER(state);
}

SQL_FUNCTION(stored_surface_add)
{
	ARGUMENTS(SURFACE);
	State *state = error_state(fcinfo, SURFACE_WORDS);
	uint64_t key[KEY_WORDS] = {0};

	gather_stored(fcinfo, SURFACE, state, key);
	PG_RETURN_POINTER(state);
}

SQL_FUNCTION(surface_final)
{
	return cells_final(fcinfo, true, KIND_COUNTS);
}

static Grid
grid_args(FunctionCallInfo fcinfo)
{
	return (Grid){optional_number_arg(fcinfo, "age_width", 1, MAX_AGE + 1),
	              optional_number_arg(fcinfo, "period_width", 1e-3, 1e9), age_arg(fcinfo, "open_age"),
	              period_arg(fcinfo, "first_period")};
}

/* These rows have no column for a status. */
static void
warn_of_doubts(const Cells *surface)
{
	Status status = surface->count > 0 ? whole_status(surface) : NULL;

	if (severity_of(status) > SEVERITY_NOTE)
		ereport(WARNING, errmsg("%s", status_text(status, (Advisee){0})));
}

static void
emit_cells(Rows *rows, const char *group, const Cells *surface, Grid grid)
{
	Cells cells = regroup_surface(surface, grid);

	for (int i = 0; i < cells.count; i++)
	{
		if (next_field_is(&rows->row, "grp"))
			put_text(&rows->row, group);
		PUT_NUMBERS(&rows->row, cells.periods[i], cells.ages[i], cells.deaths[i], cells.exposure[i]);
		if (next_field_is(&rows->row, "variance"))
			put_number(&rows->row, cell_error(&cells, i).variance);
		end_row(rows, NULL);
	}
}

SQL_FUNCTION(cells)
{
	Rows rows = begin_rows(fcinfo);
	Cells surface = cells_arg(fcinfo, "surface");

	warn_of_doubts(&surface);
	emit_cells(&rows, NULL, &surface, grid_args(fcinfo));
	return end_rows(&rows, NULL);
}

SQL_FUNCTION(group_cells)
{
	Rows rows = begin_rows(fcinfo);
	Cells surfaces = cells_arg(fcinfo, "surfaces");
	Groups groups = split_groups(&surfaces);
	Grid grid = grid_args(fcinfo);

	warn_of_doubts(&surfaces);
	for (int g = 0; g < groups.count; g++)
		emit_cells(&rows, groups.names[g], &groups.members[g], grid);
	emit_cells(&rows, NULL, &groups.ungrouped, grid);
	return end_rows(&rows, NULL);
}

SQL_FUNCTION(cut_surface)
{
	Cells surface = cells_arg(fcinfo, "surface");
	AgeRange ages = {age_arg(fcinfo, "from_age"), age_arg(fcinfo, "to_age"), age_arg(fcinfo, "open_age")};

	return cells_result(fcinfo, cut_surface(&surface, ages, period_arg(fcinfo, "from_period"),
	                                        period_arg(fcinfo, "to_period")));
}

SQL_FUNCTION(without_periods)
{
	Cells surface = cells_arg(fcinfo, "surface");
	int count;
	const double *periods = numbers_arg(fcinfo, "periods", MAX_PERIODS, &count);

	return cells_result(fcinfo, without_periods(&surface, periods, count));
}

SQL_FUNCTION(period_schedule)
{
	IndexedSurface surface = indexed_surface_arg(fcinfo, "surface");

	return cells_result(fcinfo,
	                    period_schedule(&surface, period_arg(fcinfo, "period"), age_arg(fcinfo, "open_age")));
}

SQL_FUNCTION(group_period_schedule)
{
	Cells cells = indexed_surface_arg(fcinfo, "surfaces").cells, like = {.errors = cells.errors};
	Groups surfaces = split_groups(&cells);
	Groups schedules =
	    period_schedules_of(&surfaces, period_arg(fcinfo, "period"), age_arg(fcinfo, "open_age"));

	return cells_result(fcinfo, joined_groups(&schedules, &like));
}

SQL_FUNCTION(cohort_schedule)
{
	IndexedSurface surface = indexed_surface_arg(fcinfo, "surface");

	require_at(fcinfo, arg_index(fcinfo, "cohort"), "cohort");
	return cells_result(fcinfo,
	                    cohort_schedule(&surface, period_arg(fcinfo, "cohort"), age_arg(fcinfo, "open_age")));
}
