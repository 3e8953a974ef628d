/* Splitting a change by age, group and cause. */
#include "pg/glue/arguments.h"

#include "core/decomposition/contributions.h"
#include "pg/glue/cells_type.h"
#include "pg/glue/rows.h"
#include "pg/glue/standard_type.h"
#include "core/decomposition/gap_parts.h"
#include "pg/glue/estimate_type.h"

static DecompositionOptions
option_args(FunctionCallInfo fcinfo)
{
	return (DecompositionOptions){.measure = text_arg(fcinfo, "measure"),
	                              .range = age_range_args(fcinfo),
	                              .life = life_option_args(fcinfo)};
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

	if (needs_all_ages(text_arg(fcinfo, "measure")))
		rows.row.advisee.ruled_out = "to_age";

	emit_component(&rows, &parts, "mortality", parts.mortality);
	emit_component(&rows, &parts, "composition", parts.composition);
	for (int c = 0; c <= has_composition && parts.groups == 0; c++)
	{
		put_text(&rows.row, c == 0 ? "mortality" : "composition");
		end_row(&rows, missing_data(parts.status));
	}
	return end_rows(&rows, NULL);
}

SQL_FUNCTION(decompose_schedules)
{
	Schedule before = cells_arg(fcinfo, "before"), after = cells_arg(fcinfo, "after");

	return contribution_rows(fcinfo, decompose_schedules(&before, &after, option_args(fcinfo)), false);
}

SQL_FUNCTION(decompose_causes)
{
	return contribution_rows(
	    fcinfo,
	    decompose_causes(groups_arg(fcinfo, "before"), groups_arg(fcinfo, "after"), option_args(fcinfo)),
	    false);
}

SQL_FUNCTION(decompose_groups)
{
	DecompositionOptions options = option_args(fcinfo);

	options.standard = optional_standard_arg(fcinfo);
	options.reference = text_arg(fcinfo, "reference");
	return contribution_rows(
	    fcinfo, decompose_groups(groups_arg(fcinfo, "before"), groups_arg(fcinfo, "after"), options),
	    !is_split_by_cause(options.measure));
}

/* The gap is a less b, so b is the first population of the pair. */
static const char *const gap_labels[] = {"b", "a"};

static Datum
gap_rows(FunctionCallInfo fcinfo, CausePair populations, GapSplit split)
{
	Rows rows = begin_rows(fcinfo);
	double level = level_arg(fcinfo);
	int count = 0;
	const GapPart *parts = populations.totals[0].count > 0
	                           ? gap_parts(&populations, split, life_option_args(fcinfo), level, &count)
	                           : NULL;

	for (int i = 0; i < count; i++)
	{
		Estimate estimate = publishable(parts[i].estimate);

		put_text(&rows.row, parts[i].cause);
		PUT_NUMBERS(&rows.row, parts[i].age, estimate.value, estimate.lower, estimate.upper, estimate.se);
		end_row(&rows, estimate.status);
	}
	return end_rows(&rows, populations.status);
}

static GapSplit
split_arg(FunctionCallInfo fcinfo)
{
	static const char *const splits[] = {
	    [SPLIT_BY_AGE] = "age", [SPLIT_BY_CAUSE] = "cause", [SPLIT_BY_BOTH] = "both"};

	return CHOICE_ARG(fcinfo, "split", splits);
}

SQL_FUNCTION(gap_by_age)
{
	if (split_arg(fcinfo) != SPLIT_BY_AGE)
		core_fail(FAULT_VALUE, "Give each population's schedules by cause, from group_schedules_agg.",
		          "schedules of all causes can be split by age alone");
	return gap_rows(fcinfo,
	                pair_of_schedules(cells_arg(fcinfo, "b"), cells_arg(fcinfo, "a"), gap_labels,
	                                  age_range_args(fcinfo), life_option_args(fcinfo)),
	                SPLIT_BY_AGE);
}

SQL_FUNCTION(gap_by_cause)
{
	GapSplit split = split_arg(fcinfo);

	return gap_rows(fcinfo,
	                pair_of_causes(groups_arg(fcinfo, "b"), groups_arg(fcinfo, "a"), gap_labels,
	                               age_range_args(fcinfo), life_option_args(fcinfo)),
	                split);
}
