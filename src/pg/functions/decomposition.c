#include "pg/glue/rows.h"

#include "core/inequality/decomposition.h"
#include "pg/glue/values.h"

/* The measure is the third argument; from_age, to_age, open_age, sex, method and a0 start at `index`. */
static DecompositionOptions
option_args(FunctionCallInfo fcinfo, int index)
{
	return (DecompositionOptions){.measure = text_arg(fcinfo, 2, "measure"),
	                              .range = age_range_args(fcinfo, index),
	                              .life = life_option_args(fcinfo, index + 3)};
}

static void
emit_component(Rows *rows, const Decomposition *parts, const char *component, const double *contributions)
{
	for (int cell = 0; contributions && cell < parts->groups * parts->bands; cell++)
	{
		put_text(&rows->row, component);
		put_text(&rows->row, parts->names ? parts->names[cell / parts->bands] : NULL);
		PUT_NUMBERS(&rows->row, parts->ages[cell % parts->bands], contributions[cell]);
		end_row(rows, parts->status);
	}
}

static Datum
contribution_rows(FunctionCallInfo fcinfo, Decomposition parts)
{
	Rows rows = begin_rows(fcinfo);

	emit_component(&rows, &parts, "mortality", parts.mortality);
	emit_component(&rows, &parts, "composition", parts.composition);
	return end_rows(&rows, parts.status);
}

SQL_FUNCTION(decompose_schedules)
{
	Schedule before = cells_arg(fcinfo, 0), after = cells_arg(fcinfo, 1);

	return contribution_rows(fcinfo, decompose_schedules(&before, &after, option_args(fcinfo, 3)));
}

SQL_FUNCTION(decompose_causes)
{
	return contribution_rows(
	    fcinfo, decompose_causes(groups_arg(fcinfo, 0), groups_arg(fcinfo, 1), option_args(fcinfo, 3)));
}

SQL_FUNCTION(decompose_groups)
{
	DecompositionOptions options = option_args(fcinfo, 5);
	Standard standard = PG_ARGISNULL(3) ? (Standard){0} : standard_arg(fcinfo, 3);

	options.standard = standard.count > 0 ? &standard : NULL;
	options.reference = text_arg(fcinfo, 4, "reference");
	return contribution_rows(fcinfo, decompose_groups(groups_arg(fcinfo, 0), groups_arg(fcinfo, 1), options));
}
