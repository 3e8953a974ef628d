#include "pg/functions/inequality_type.h"

#include "core/base/statuses.h"
#include "pg/glue/arguments.h"
#include "pg/glue/estimate_type.h"
#include "pg/glue/gather.h"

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

/* These cells have no age, and keep their estimate's status in its place. */
#define KEY_STATUS KEY_AGE

static Datum
indicator_add(FunctionCallInfo fcinfo, double value, double se, const char *status)
{
	State *state = current_state(fcinfo, (CellShape){KEY_WORDS, 0, GROUP_FIGURES});
	uint64_t key[KEY_WORDS] = {0};
	bool ranked = PG_NARGS() > RANK;
	double figures[GROUP_FIGURES] = {
	    1, value, se, amount_at(fcinfo, WEIGHT, "weight"),
	    ranked ? optional_number_at(fcinfo, RANK, "rank", -MAX_AMOUNT, MAX_AMOUNT) : NAN};

	label_key(fcinfo, state, key);
	key[KEY_STATUS] = status_word(state, KEY_STATUS, status);
	accumulator_merge(&state->cells, key, (const Sum *) figures);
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
	field_text(record, &groups->status);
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
	double *rows = NEW(double, count), ungrouped = 0;
	const char **statuses = NEW(const char *, count);
	GroupNotes notes = {0};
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
		statuses[g] = figures[GROUP_WEIGHT] == 0 ? NULL : kept_status(state, cell, KEY_STATUS);
		groups.values[g] = figures[GROUP_VALUE];
		groups.se[g] = figures[GROUP_SE];
		groups.weights[g] = figures[GROUP_WEIGHT];
		groups.ranks[g] = figures[GROUP_RANK];
	}
	for (int g = 0; g < count; g++)
		add_group_note(&notes, labels.names[g], statuses[g]);
	groups.status = group_notes_text(&notes);
	if (ungrouped > 0)
		add_status(&groups.status, core_format("rows with no group are left out: %.0f", ungrouped));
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
		return (GroupValues){.status = "no data"};
	indicator_fields(&record, &groups);
	return groups;
}
