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

SQL_FUNCTION(stored_surface_add)
{
	ARGUMENTS(SURFACE);
	State *state = cell_state(fcinfo, SURFACE_WORDS);
	uint64_t key[KEY_WORDS] = {0};

	gather_stored(fcinfo, SURFACE, state, key);
	PG_RETURN_POINTER(state);
}

SQL_FUNCTION(surface_final)
{
	return cells_final(fcinfo, true, KIND_COUNTS);
}

SQL_FUNCTION(cells)
{
	Rows rows = begin_rows(fcinfo);
	Cells surface = cells_arg(fcinfo, "surface");
	Grid grid = {optional_number_arg(fcinfo, "age_width", 1, MAX_AGE + 1),
	             optional_number_arg(fcinfo, "period_width", 1e-3, 1e9), age_arg(fcinfo, "open_age"),
	             period_arg(fcinfo, "first_period")};
	Cells cells = regroup_surface(&surface, grid);

	/* These rows have no column for a status. */
	if (surface.count > 0 && surface.status)
		ereport(WARNING, errmsg("%s", status_text(surface.status, (Advisee){0})));
	for (int i = 0; i < cells.count; i++)
	{
		PUT_NUMBERS(&rows.row, cells.periods[i], cells.ages[i], cells.deaths[i], cells.exposure[i]);
		end_row(&rows, NULL);
	}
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

SQL_FUNCTION(cohort_schedule)
{
	IndexedSurface surface = indexed_surface_arg(fcinfo, "surface");

	require_at(fcinfo, arg_index(fcinfo, "cohort"), "cohort");
	return cells_result(fcinfo,
	                    cohort_schedule(&surface, period_arg(fcinfo, "cohort"), age_arg(fcinfo, "open_age")));
}
