/* Best practice, leading causes and ratios of surfaces. */
#include "pg/glue/gather.h"

#include "core/schedules/group_checks.h"
#include "core/surfaces/comparisons.h"
#include "pg/glue/rows.h"
#include "pg/glue/cells_type.h"

#define SETTING_MIN_DEATHS 0
#define DEFAULT_MIN_DEATHS 10

SQL_FUNCTION(best_practice_add)
{
	State *state = cell_state(fcinfo, KEY_WORDS);
	uint64_t key[KEY_WORDS] = {0};
	require_arg(fcinfo, 1, "grp");
	if (PG_NARGS() > 3)
		keep_number(state, SETTING_MIN_DEATHS, number_arg(fcinfo, 3, "min_deaths", 0, MAX_AMOUNT));
	label_key(fcinfo, state, key);
	gather_stored(fcinfo, 2, state, key);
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
	Cells best = cells_arg(fcinfo, 0);
	double per = per_arg(fcinfo, 1);
	if (best.count > 0 && !best.holders)
		return end_rows(&rows, "the surface has no record holders; build it with best_practice_agg");
	for (int i = 0; i < best.count; i++)
	{
		double rate = best.exposure[i] > 0 ? band_rate(&best, i) : NAN, width = best.ends[i] - best.ages[i];
		const char *status = best.status;
		if (!best.holders[i])
			add_status(&status, "no population has enough deaths, so all are pooled");
		if (isnan(width))
			add_status(&status, "qx needs the end of the last band; set it with cut_surface");
		PUT_NUMBERS(&rows.row, best.periods[i], best.ages[i]);
		put_text(&rows.row, best.holders[i]);
		PUT_NUMBERS(&rows.row, isinf(width) ? 1 : -expm1(-width * rate), per * rate, best.deaths[i],
		            best.exposure[i]);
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
	Groups causes = groups_arg(fcinfo, 0);
	const Lattice *lattices = common_lattices(causes.members, causes.count, true);
	add_status(&causes.status, total_cause_doubt(&causes));
	for (int c = 0; c < causes.count; c++)
		add_status(&causes.status, lattices[c].status ? "rows with no age or period are left out" : NULL);
	for (int cell = 0; cell < lattice_size(lattices); cell++)
	{
		double total;
		int leader = leading_cause(lattices, causes.count, cell, &total);
		put_place(&rows, lattices, cell);
		if (leader < 0)
		{
			end_row(&rows, total == 0
			                   ? "no deaths"
			                   : "the deaths of a cause are NULL; if NULL means none, use coalesce(..., 0)");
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
	const Lattice *pair = common_lattices((Cells[]){cells_arg(fcinfo, 0), cells_arg(fcinfo, 1)}, 2, false);
	double deviate = normal_deviate(level_arg(fcinfo, 2));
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
