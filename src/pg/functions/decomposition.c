#include "pg/glue/rows.h"

#include "core/decomposition/contributions.h"
#include "pg/glue/cells_type.h"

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
contribution_rows(FunctionCallInfo fcinfo, Decomposition parts, bool has_composition)
{
	Rows rows = begin_rows(fcinfo);

	emit_component(&rows, &parts, "mortality", parts.mortality);
	emit_component(&rows, &parts, "composition", parts.composition);
	for (int c = 0; c <= has_composition && parts.groups == 0; c++)
	{
		put_text(&rows.row, c == 0 ? "mortality" : "composition");
		end_row(&rows, parts.status ? parts.status : "no data");
	}
	return end_rows(&rows, NULL);
}

SQL_FUNCTION(decompose_schedules)
{
	Schedule before = cells_arg(fcinfo, 0), after = cells_arg(fcinfo, 1);

	return contribution_rows(fcinfo, decompose_schedules(&before, &after, option_args(fcinfo, 3)), false);
}

SQL_FUNCTION(decompose_causes)
{
	return contribution_rows(
	    fcinfo, decompose_causes(groups_arg(fcinfo, 0), groups_arg(fcinfo, 1), option_args(fcinfo, 3)),
	    false);
}

SQL_FUNCTION(decompose_groups)
{
	DecompositionOptions options = option_args(fcinfo, 5);
	Standard standard = PG_ARGISNULL(3) ? (Standard){0} : standard_arg(fcinfo, 3);

	options.standard = standard.count > 0 ? &standard : NULL;
	options.reference = text_arg(fcinfo, 4, "reference");
	return contribution_rows(fcinfo, decompose_groups(groups_arg(fcinfo, 0), groups_arg(fcinfo, 1), options),
	                         !is_split_by_cause(options.measure));
}
