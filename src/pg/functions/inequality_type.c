#include "pg/functions/inequality_type.h"

#include "core/base/statuses.h"
#include "pg/glue/arguments.h"
#include "pg/glue/estimate_type.h"
#include "pg/glue/gather.h"
#include "core/base/group_notes.h"
#include "pg/glue/kept_notes.h"

ARGUMENTS(GRP, VALUE, WEIGHT, RANK);

enum
{
	GROUP_ROWS,
	GROUP_VALUE,
	GROUP_SE,
	GROUP_WEIGHT,
	GROUP_RANK,
	GROUP_FIGURES
};

enum
{
	RANKED_ROWS
};

static Datum
indicator_add(FunctionCallInfo fcinfo, double value, double se, Status status)
{
	State *state = current_state(fcinfo, (CellShape){KEY_WORDS, 0, GROUP_FIGURES});
	uint64_t key[KEY_WORDS] = {0};
	bool ranked = PG_NARGS() > RANK;
	double figures[GROUP_FIGURES] = {
	    1, value, se, amount_at(fcinfo, WEIGHT, "weight"),
	    ranked ? optional_number_at(fcinfo, RANK, "rank", -MAX_AMOUNT, MAX_AMOUNT) : NAN};

	label_key(fcinfo, state, key);
	int cell = accumulator_merge(&state->cells, key, (const Sum *) figures);

	/* A group with no weight or no name is left out, and its status with it. */
	if (figures[GROUP_WEIGHT] != 0 && !PG_ARGISNULL(GRP))
		keep_status(state, cell, status);
	if (state->cells.count > MAX_GROUPS)
		check_limit(state->cells.count, MAX_GROUPS, "groups");
	sum_add(&state->tallies[RANKED_ROWS], ranked);
	PG_RETURN_POINTER(state);
}

SQL_FUNCTION(indicator_number_add)
{
	return indicator_add(fcinfo, optional_number_at(fcinfo, VALUE, "value", -MAX_AMOUNT, MAX_AMOUNT), NAN,
	                     NULL);
}

SQL_FUNCTION(indicator_estimate_add)
{
	Estimate estimate = estimate_at(fcinfo, VALUE);

	return indicator_add(fcinfo, estimate.value, resampling_error(estimate), estimate.status);
}

static void
indicator_fields(Record *record, GroupValues *groups)
{
	field_names(record, &groups->names, &groups->count);
	field_numbers(record, &groups->values, &groups->count);
	field_optional_numbers(record, &groups->se, groups->count);
	field_numbers(record, &groups->weights, &groups->count);
	field_optional_numbers(record, &groups->ranks, groups->count);
	field_status(record, &groups->status);
	check_group_values(groups);
}

SQL_FUNCTION(indicator_final)
{
	const State *state = final_state(fcinfo);

	if (!state)
		PG_RETURN_NULL();

	Labels labels = gathered_labels(state, KEY_LABEL, KEY_LABEL_IS_NULL);
	int count = labels.count;
	GroupValues groups = {
	    count, labels.names, NEW(double, count), NEW(double, count), NEW(double, count), NEW(double, count),
	    NULL};
	double *rows = NEW(double, count), *used_values = NEW(double, count), ungrouped = 0;
	const Status *statuses = kept_statuses(state, labels.ranks, count);
	Record record = result_record(fcinfo);

	for (int cell = 0; cell < state->cells.count; cell++)
	{
		const double *figures = cell_plains(&state->cells, cell);
		int g = labels.ranks[cell];

		if (g < 0)
		{
			ungrouped += figures[GROUP_ROWS];
			continue;
		}
		rows[g] += figures[GROUP_ROWS];
		if (rows[g] > 1)
			check_distinct_names((const char *[]){labels.names[g], labels.names[g]}, 2);

		groups.values[g] = figures[GROUP_VALUE];
		used_values[g] = figures[GROUP_WEIGHT] == 0 ? NAN : figures[GROUP_VALUE];
		groups.se[g] = figures[GROUP_SE];
		groups.weights[g] = figures[GROUP_WEIGHT];
		groups.ranks[g] = figures[GROUP_RANK];
	}
	groups.status = status_of_groups(labels.names, statuses, count);
	add_status(&groups.status, coverage_doubt(statuses, used_values, count));
	if (ungrouped > 0)
		add_status(&groups.status, STATUS(ungrouped_values, ungrouped));
	if (sum_value(state->tallies[RANKED_ROWS]) == 0)
		groups.ranks = NULL;
	indicator_fields(&record, &groups);
	return record_datum(&record);
}

GroupValues
indicator_arg(FunctionCallInfo fcinfo, const char *name)
{
	GroupValues groups = {.count = ANY_SIZE};
	Record record;

	if (!record_arg(fcinfo, name, &record))
		return (GroupValues){.status = STATUS(no_data)};
	indicator_fields(&record, &groups);
	return groups;
}
