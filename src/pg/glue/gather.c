#include "pg/glue/gather.h"

#include "catalog/pg_type.h"
#include "common/hashfn.h"
#include "utils/builtins.h"
#include "utils/fmgroids.h"
#include "utils/lsyscache.h"
#include "utils/rangetypes.h"

#include "core/base/arrays.h"
#include "core/schedules/common_bands.h"
#include "pg/glue/cells_type.h"
#include "pg/glue/kept_notes.h"

#define KNOWN_RANGES 512

/* Converting a numeric is slow and there are few distinct bands, so each is remembered. */
typedef struct KnownRange
{
	size_t length;
	char bytes[40];
	uint64 age, end;
} KnownRange;

Call *
new_call(FunctionCallInfo fcinfo)
{
	Call *call = MemoryContextAllocZero(fcinfo->flinfo->fn_mcxt, sizeof(Call));

	Oid *declared;
	int count;

	/* The declared types, since a label may be a range too. */
	get_func_signature(fcinfo->flinfo->fn_oid, &declared, &count);
	for (int i = 1; i < count; i++)
		call->ranges |= declared[i] == NUMRANGEOID;
	call->last_type = declared[count - 1];
	if (call->ranges)
		call->known_ranges =
		    MemoryContextAllocZero(fcinfo->flinfo->fn_mcxt, KNOWN_RANGES * sizeof(KnownRange));
	call->last_is_constant = is_constant_arg(fcinfo, PG_NARGS() - 1);
	call->label = label_type(get_fn_expr_argtype(fcinfo->flinfo, 1), PG_GET_COLLATION());
	fcinfo->flinfo->fn_extra = call;
	return call;
}

static double
bound_number(const RangeBound *bound, double if_absent)
{
	return bound->infinite ? if_absent : DatumGetFloat8(DirectFunctionCall1(numeric_float8, bound->val));
}

static void
read_range(Datum range, uint64_t *key)
{
	RangeBound lower, upper;
	bool empty;

	range_deserialize(lookup_type_cache(NUMRANGEOID, TYPECACHE_RANGE_INFO), DatumGetRangeTypeP(range), &lower,
	                  &upper, &empty);
	if (empty || upper.inclusive || (!lower.infinite && !lower.inclusive) || isnan(bound_number(&upper, 0)))
		core_fail(FAULT_VALUE, "A band includes its start and not its end: ages 5 to 9 are '[5,10)'.",
		          "invalid age band %s", OidOutputFunctionCall(F_RANGE_OUT, range));
	check_band(bound_number(&lower, 0), bound_number(&upper, INFINITY));
	key[KEY_AGE] = number_key(bound_number(&lower, 0));
	key[KEY_END] = number_key(bound_number(&upper, INFINITY));
}

void
range_key(Call *call, Datum range, uint64_t *key)
{
	if (!call->known_ranges)
	{
		read_range(range, key);
		return;
	}

	size_t length;
	const char *bytes = label_bytes(&(LabelType){.length = -1}, range, &length);
	KnownRange *known =
	    &call->known_ranges[hash_bytes((const unsigned char *) bytes, (int) length) % KNOWN_RANGES];

	if (known->length == length && memcmp(known->bytes, bytes, length) == 0)
	{
		key[KEY_AGE] = known->age;
		key[KEY_END] = known->end;
		return;
	}
	read_range(range, key);
	if (length > sizeof known->bytes)
		return;
	*known = (KnownRange){.length = length, .age = key[KEY_AGE], .end = key[KEY_END]};
	memcpy(known->bytes, bytes, length);
}

void
label_key(FunctionCallInfo fcinfo, State *state, uint64_t *key)
{
	const LabelType *type = keep_label_type(fcinfo, state, KEY_LABEL);

	key[KEY_LABEL] = PG_ARGISNULL(1) ? 0 : label_word(state, type, PG_GETARG_DATUM(1));
	key[KEY_LABEL_IS_NULL] = PG_ARGISNULL(1);
}

Labels
gathered_labels(const State *state, int word, int null_word)
{
	return group_labels((LabelColumn){&state->cells, state->dictionary,
	                                  label_type(state->type, state->collation), word, null_word,
	                                  MAX_GROUPS});
}

static void
add_with_error(State *state, const uint64_t *key, Amounts amounts, CellError error)
{
	int cell = accumulator_cell(&state->cells, key, state->cells.shape.key_words);
	Sum *sums = cell_sums(&state->cells, cell);

	sum_add(&sums[SUM_DEATHS], amounts.deaths);
	sum_add(&sums[SUM_EXPOSURE], amounts.exposure);
	add_error_sums(sums, error);
	note_row(cell_plains(&state->cells, cell), amounts.deaths, amounts.exposure);
}

void
gather_weighted_row(FunctionCallInfo fcinfo, int index, State *state, uint64_t *key)
{
	Amounts amounts = {amount_at(fcinfo, index + 1, "deaths"), amount_at(fcinfo, index + 2, "exposure")};
	CellError error = {optional_number_at(fcinfo, index + 3, "variance", 0, MAX_AMOUNT * MAX_AMOUNT), 0, NAN};

	if (isnan(amounts.deaths) && isnan(amounts.exposure) && !PG_ARGISNULL(index))
		amounts = (Amounts){0};

	/* A sum of squared weights over no deaths is NULL in SQL. */
	if (amounts.deaths == 0 && isnan(error.variance))
		error.variance = 0;
	check_error(amounts.deaths, error);
	if (amounts.deaths > 0 && error.variance == 0)
		core_fail(FAULT_VALUE, "The variance of weighted deaths is the sum of their squared weights.",
		          "%g deaths have the variance 0", amounts.deaths);
	age_key(fcinfo, index, this_call(fcinfo), key);
	add_with_error(state, key, amounts, error);
	sum_add(&state->tallies[TALLY_WEIGHTED], 1);
}

static void
gather_cells(State *state, uint64_t *key, Cells cells, bool is_null)
{
	if (cells.kind != KIND_COUNTS && state->cells.shape.key_words < KEY_WORDS)
		core_fail(FAULT_VALUE, "Add up schedules of deaths and exposure instead.",
		          "schedules of rates cannot be added up");
	if (cells.count > 0 && state->cells.shape.key_words == KEY_WORDS)
		keep_number(state, SETTING_KIND, cells.kind);
	if (cells.count == 0 && !is_null)
		keep_status(state, NO_CELL, cells.status);
	if (cells.kind == KIND_COUNTS)
	{
		sum_add(&state->tallies[TALLY_STORED], 1);
		sum_add(&state->tallies[TALLY_STORED_REGISTERS], cells.absent_are_zeros || cells.count == 0);
		sum_add(&state->tallies[TALLY_WEIGHTED], cells.errors != NULL);
		sum_add(&state->tallies[TALLY_STORED_RANGES], has_ends(&cells));
		cells.ends = likely_ends(&cells);
	}
	for (int i = 0; i < cells.count; i++)
	{
		core_check_cancel();
		key[KEY_AGE] = number_key(cells.ages[i]);
		key[KEY_END] = number_key(isnan(cells.ages[i]) ? NAN : cells.ends[i]);
		if (cells.periods)
			key[KEY_PERIOD] = number_key(cells.periods[i]);
		CellError error = cell_error(&cells, i);

		/* The groups that it was shared with are not at hand. */
		error.covariance = 0;
		add_with_error(state, key, (Amounts){cells.deaths[i], cells.exposure[i]}, error);
	}
	if (cells.count > 0 && cells.status)
		keep_status(state, accumulator_find(&state->cells, key, state->cells.shape.key_words), cells.status);
}

void
gather_stored(FunctionCallInfo fcinfo, int index, State *state, uint64_t *key)
{
	bool is_untyped =
	    PG_NARGS() == index + 1 && this_call(fcinfo)->last_type == TEXTOID && !PG_ARGISNULL(index);
	Cells cells =
	    is_untyped ? cells_of(written_composite(fcinfo, PG_GETARG_DATUM(index), TEXTOID, "mortality_surface"))
	               : cells_at(fcinfo, index);

	if (cells.kind == KIND_FITTED && state->cells.shape.key_words == KEY_WORDS)
		core_fail(FAULT_VALUE, "Fit the groups together with joint_law_fit, and pass that model.",
		          "separately fitted schedules cannot be gathered");
	gather_cells(state, key, cells, PG_ARGISNULL(index));
}

/* They are held as fitted rates are, with the population in place of each band's exposure. */
void
gather_sized_rates(FunctionCallInfo fcinfo, int index, State *state, uint64_t *key)
{
	Cells cells = cells_at(fcinfo, index);
	double population = amount_at(fcinfo, index + 1, "a population");

	if (cells.kind == KIND_PROBABILITIES)
		core_fail(FAULT_VALUE, "Use rate_schedule_agg on the life table's mx.",
		          "a schedule of probabilities takes no population");
	if (!(population > 0))
		core_fail(FAULT_VALUE, "Leave out groups with no people.", "a population must be above zero");

	Cells sized = new_cells(cells.count);

	sized.ages = cells.ages;
	sized.ends = cells.kind == KIND_COUNTS ? likely_ends(&cells) : cells.ends;
	sized.kind = KIND_FITTED;
	sized.status = cells.status;
	for (int i = 0; i < cells.count; i++)
	{
		sized.deaths[i] = cells.exposure[i] > 0 ? population * band_rate(&cells, i) : NAN;
		sized.exposure[i] = population;
	}
	gather_cells(state, key, sized, PG_ARGISNULL(index));
}

/* Whole ages are at hand in order, which spares many small groups a second hash table and a sort. */
static bool
take_whole_ages(const State *state, Cells *cells)
{
	int found = 0;

	if (state->cells.shape.key_words != SCHEDULE_WORDS || state->cells.shape.sums == SUMS_WITH_ERRORS)
		return false;
	*cells = new_cells(state->cells.count);
	for (int age = 0; age <= MAX_AGE && found < cells->count; age++)
	{
		if (state->age_cells[age] == 0)
			continue;

		const Sum *sums = cell_sums(&state->cells, state->age_cells[age] - 1);

		cells->ages[found] = age;
		cells->ends[found] = NAN;
		cells->deaths[found] = sum_value(sums[SUM_DEATHS]);
		cells->exposure[found++] = sum_value(sums[SUM_EXPOSURE]);
	}
	return found == cells->count;
}

static Cells
sorted_cells(const Accumulator *table, Labels labels, bool by_period, bool has_errors)
{
	CellCollector collector = new_collector_with(has_errors);

	for (int cell = 0; cell < table->count; cell++)
	{
		const uint64_t *key = cell_key(table, cell);
		const Sum *sums = cell_sums(table, cell);
		double place[] = {labels.ranks && labels.ranks[cell] >= 0 ? (double) labels.ranks[cell] : NAN,
		                  by_period ? key_number(key[KEY_PERIOD]) : 0, key_number(key[KEY_AGE]),
		                  key_number(key[KEY_END])};

		collect_with_error(&collector, place,
		                   (Amounts){sum_value(sums[SUM_DEATHS]), sum_value(sums[SUM_EXPOSURE])},
		                   has_errors ? error_of_sums(sums) : (CellError){0});
	}

	return collected_cells(&collector, labels.names, by_period);
}

static void
set_group_statuses(Cells *cells, const Accumulator *rows, Labels labels, const Status *kept)
{
	const Status *doubts = doubts_of_owners(rows, KEY_PERIOD, labels.ranks, labels.count);

	cells->status = kept[labels.count];
	cells->doubtful = NEW(DoubtfulGroup, labels.count);
	for (int g = 0; g < labels.count; g++)
		if (kept[g] || doubts[g])
			cells->doubtful[cells->doubtful_count++] =
			    (DoubtfulGroup){labels.names[g], joined_statuses(kept[g], doubts[g])};
}

Cells
gathered_cells(const State *state, bool by_period)
{
	bool has_groups = state->cells.shape.key_words == KEY_WORDS;
	Labels labels = has_groups ? gathered_labels(state, KEY_LABEL, KEY_LABEL_IS_NULL) : (Labels){0};
	const Status *kept = kept_statuses(state, labels.ranks, has_groups ? labels.count : 1);
	Accumulator rows = with_one_spelling(&state->cells, &labels, KEY_LABEL);
	Cells cells;

	if (!take_whole_ages(state, &cells))
		cells = sorted_cells(&rows, labels, by_period, sum_value(state->tallies[TALLY_WEIGHTED]) > 0);
	cells.absent_are_zeros =
	    sum_value(state->tallies[TALLY_STORED_RANGES]) > 0 &&
	    sum_value(state->tallies[TALLY_STORED_REGISTERS]) == sum_value(state->tallies[TALLY_STORED]);
	if (sum_value(state->tallies[TALLY_STORED]) > 0)
		cells = pool_overlapping_bands(&cells);
	/* What came as numbers goes on as numbers, as their ends were only a guess. */
	if (sum_value(state->tallies[TALLY_STORED]) > 0 && sum_value(state->tallies[TALLY_STORED_RANGES]) == 0)
		cells.ends = filled(cells.count, NAN);
	if (has_groups)
		set_group_statuses(&cells, &rows, labels, kept);
	else
		cells.status = joined_statuses(joined_statuses(kept[0], kept[1]), doubts_of_rows(&rows, KEY_PERIOD));
	return cells;
}

Datum
cells_final(FunctionCallInfo fcinfo, bool by_period, CellKind kind)
{
	const State *state = final_state(fcinfo);

	if (!state)
		PG_RETURN_NULL();

	Cells cells = gathered_cells(state, by_period);

	cells.kind = (CellKind) kept_number(state, SETTING_KIND, kind);
	check_cells(&cells);
	return cells_result(fcinfo, cells);
}
