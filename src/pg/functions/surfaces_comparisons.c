/* Best practice, leading causes and ratios of surfaces. */
#include "pg/glue/arguments.h"

#include "core/base/statuses.h"
#include "core/schedules/group_checks.h"
#include "core/surfaces/comparisons.h"
#include "pg/glue/cells_type.h"
#include "pg/glue/gather.h"
#include "pg/glue/rows.h"

#define SETTING_MIN_DEATHS 0
#define DEFAULT_MIN_DEATHS 10

SQL_FUNCTION(best_practice_add)
{
	ARGUMENTS(GRP, SURFACE, MIN_DEATHS);
	State *state = error_state(fcinfo, KEY_WORDS);
	uint64_t key[KEY_WORDS] = {0};
	require_at(fcinfo, GRP, "grp");
	if (PG_NARGS() > MIN_DEATHS)
		keep_number(state, SETTING_MIN_DEATHS, number_at(fcinfo, MIN_DEATHS, "min_deaths", 0, MAX_AMOUNT));
	label_key(fcinfo, state, key);
	gather_stored(fcinfo, SURFACE, state, key);
	PG_RETURN_POINTER(state);
}

SQL_FUNCTION(best_practice_final)
{
	const State *state = final_state(fcinfo);
	if (!state)
		PG_RETURN_NULL();
	Cells cells = gathered_cells(state, true);
	check_cells(&cells);
	Groups populations = split_groups(&cells);
	return cells_result(
	    fcinfo, best_practice(&populations, kept_number(state, SETTING_MIN_DEATHS, DEFAULT_MIN_DEATHS)));
}

SQL_FUNCTION(best_practice)
{
	Rows rows = begin_rows(fcinfo);
	Cells best = cells_arg(fcinfo, "surface");
	double per = per_arg(fcinfo);

	if (best.count > 0 && !best.holders)
		return end_rows(&rows, joined_statuses(STATUS(no_holders), best.status));
	for (int i = 0; i < best.count; i++)
	{
		Status status;
		double rate, probability = record_probability(&best, i, &rate, &status);

		PUT_NUMBERS(&rows.row, best.periods[i], best.ages[i]);
		put_text(&rows.row, best.holders[i]);
		PUT_NUMBERS(&rows.row, probability, per * rate, best.deaths[i], best.exposure[i]);
		end_row(&rows, status);
	}
	return end_rows(&rows, NULL);
}

static void
put_place(Rows *rows, const Lattice *lattice, int cell)
{
	PUT_NUMBERS(&rows->row, lattice->periods[cell / lattice->age_count],
	            lattice->ages[cell % lattice->age_count]);
}

SQL_FUNCTION(leading_causes)
{
	Rows rows = begin_rows(fcinfo);
	Groups causes = groups_arg(fcinfo, "causes");
	const Lattice *lattices = common_lattices(causes.members, causes.count, true);
	add_status(&causes.status, total_cause_doubt(&causes));
	add_status(&causes.status, lattices_status(lattices, causes.names, causes.count));
	for (int cell = 0; cell < lattice_size(lattices); cell++)
	{
		double total;
		int leader = leading_cause(lattices, causes.count, cell, &total);
		put_place(&rows, lattices, cell);
		if (leader < 0)
		{
			end_row(&rows, total == 0 ? STATUS(no_deaths) : STATUS(null_cause));
			continue;
		}
		put_text(&rows.row, causes.names[leader]);
		PUT_NUMBERS(&rows.row, lattices[leader].deaths[cell], lattices[leader].deaths[cell] / total);
		end_row(&rows, causes.status);
	}
	return end_rows(&rows, causes.status);
}

SQL_FUNCTION(surface_ratio)
{
	Rows rows = begin_rows(fcinfo);
	const Lattice *pair =
	    common_lattices((Cells[]){cells_arg(fcinfo, "a"), cells_arg(fcinfo, "b")}, 2, false);
	double deviate = normal_deviate(level_arg(fcinfo));
	for (int cell = 0; cell < lattice_size(pair); cell++)
	{
		Estimate ratio = cell_rate_ratio(&pair[0], &pair[1], cell, deviate);
		add_status(&ratio.status, pair[0].status);
		add_status(&ratio.status, pair[1].status);
		put_place(&rows, pair, cell);
		end_estimate_row(&rows, ratio);
	}
	return end_rows(&rows, NULL);
}
