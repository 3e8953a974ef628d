/* group_indicator, and the summary measures and curves made from it. */
#include "pg/glue/gather.h"

#include "mb/pg_wchar.h"

#include "core/inequality/summary.h"
#include "pg/glue/rows.h"
#include "pg/glue/cells_type.h"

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
	bool ranked = PG_NARGS() == 5;
	double figures[GROUP_FIGURES] = {1, value, se, amount_arg(fcinfo, 3, "weight"),
	                                 ranked ? optional_number_arg(fcinfo, 4, "rank", -MAX_AMOUNT, MAX_AMOUNT)
	                                        : NAN};

	label_key(fcinfo, state, key);
	state->label_words |= 1 << KEY_STATUS;
	if (status)
		key[KEY_STATUS] =
		    long_label_word(state, status, pg_mbcliplen(status, (int) strlen(status), MAX_LABEL_BYTES));
	accumulator_merge(&state->cells, key, (const Sum *) figures);
	if (state->cells.count > MAX_GROUPS)
		check_limit(state->cells.count, MAX_GROUPS, "groups");
	sum_add(&state->tallies[RANKED_ROWS], ranked);
	PG_RETURN_POINTER(state);
}

SQL_FUNCTION(indicator_number_add)
{
	return indicator_add(fcinfo, optional_number_arg(fcinfo, 2, "value", -MAX_AMOUNT, MAX_AMOUNT), NAN, NULL);
}

SQL_FUNCTION(indicator_estimate_add)
{
	Estimate estimate = estimate_arg(fcinfo, 2);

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

static const char *
kept_status(const State *state, int cell)
{
	uint64 word = cell_key(&state->cells, cell)[KEY_STATUS];
	size_t length;
	const char *bytes = word ? dictionary_bytes(state->dictionary, word, &length) : NULL;

	return bytes ? pnstrdup(bytes, length) : NULL;
}

SQL_FUNCTION(indicator_final)
{
	const State *state = final_state(fcinfo);

	if (!state)
		PG_RETURN_NULL();

	Labels labels = gathered_labels(state);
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
		statuses[g] = figures[GROUP_WEIGHT] == 0 ? NULL : kept_status(state, cell);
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

static GroupValues
indicator_arg(FunctionCallInfo fcinfo, int index)
{
	GroupValues groups = {.count = ANY_SIZE};

	if (PG_ARGISNULL(index))
		return (GroupValues){.status = "no data"};

	Record record = read_record(PG_GETARG_DATUM(index));

	indicator_fields(&record, &groups);
	return groups;
}

SQL_FUNCTION(inequality)
{
	static const char *const fits[] = {"linear", "log_linear"};
	GroupValues groups = indicator_arg(fcinfo, 0);
	SummaryOptions options = {text_arg(fcinfo, 1, "reference"), flag_arg(fcinfo, 2, "higher_is_worse"),
	                          CHOOSE("fit", text_arg(fcinfo, 6, "fit"), fits) == 1};

	return measure_rows(fcinfo, summary_measures(&groups, options, simulation_args(fcinfo, 3)));
}

/* If there are none to go on with, each group gets a row with the status. */
static GroupValues
ranked_groups_arg(FunctionCallInfo fcinfo, bool by_value, Rows *rows)
{
	GroupValues given = indicator_arg(fcinfo, 0), groups = usable_groups(&given);

	if (by_value)
		groups.ranks = groups.values;
	if (groups.count > 0 && !groups.ranks)
		groups = (GroupValues){.status = "this needs a rank for each group; give one to group_indicator_agg"};
	for (int g = 0; g < given.count && groups.count == 0; g++)
	{
		put_text(&rows->row, given.names[g]);
		end_row(rows, groups.status);
	}
	return groups;
}

SQL_FUNCTION(ridits)
{
	Rows rows = begin_rows(fcinfo);
	GroupValues groups = ranked_groups_arg(fcinfo, false, &rows);
	const double *ridits = ridit_scores(&groups);
	const int *order = ascending_order(groups.ranks, groups.count);

	for (int i = 0; i < groups.count; i++)
	{
		int g = order[i];

		put_text(&rows.row, groups.names[g]);
		PUT_NUMBERS(&rows.row, groups.ranks[g], groups.weights[g], ridits[g], groups.values[g]);
		end_row(&rows, groups.status);
	}
	return end_rows(&rows, groups.status);
}

static Datum
curve_rows(FunctionCallInfo fcinfo, bool by_value)
{
	Rows rows = begin_rows(fcinfo);
	GroupValues groups = ranked_groups_arg(fcinfo, by_value, &rows);
	const int *order = ascending_order(groups.ranks, groups.count);
	double mean = dot(groups.values, groups.weights, groups.count), population = 0, share = 0;

	if (groups.count == 0)
		return end_rows(&rows, groups.status);
	for (int g = 0; g < groups.count; g++)
		if (groups.values[g] < 0 || mean == 0)
			return end_rows(&rows, "a curve needs values that are not negative, and not all zero");
	put_text(&rows.row, NULL);
	PUT_NUMBERS(&rows.row, 0, 0);
	end_row(&rows, groups.status);
	for (int first = 0, end = 0; first < groups.count; first = end)
	{
		double tied_weight = 0, tied_value = 0;

		/* Tied groups lie on one straight piece, so that their order does not bend the curve. */
		for (; end < groups.count && groups.ranks[order[end]] == groups.ranks[order[first]]; end++)
		{
			tied_weight += groups.weights[order[end]];
			tied_value += groups.weights[order[end]] * groups.values[order[end]];
		}
		for (int i = first; i < end; i++)
		{
			population += groups.weights[order[i]];
			share += groups.weights[order[i]] / tied_weight * tied_value / mean;
			put_text(&rows.row, groups.names[order[i]]);
			PUT_NUMBERS(&rows.row, fmin(population, 1), fmin(share, 1));
			end_row(&rows, groups.status);
		}
	}
	return end_rows(&rows, NULL);
}

SQL_FUNCTION(lorenz_curve)
{
	return curve_rows(fcinfo, true);
}

SQL_FUNCTION(concentration_curve)
{
	return curve_rows(fcinfo, false);
}
