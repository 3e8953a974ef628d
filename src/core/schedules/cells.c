#include "core/schedules/cells.h"

#include "core/base/arrays.h"
#include "core/base/checks.h"
#include "core/base/limits.h"
#include "core/base/statuses.h"
#include "core/base/group_notes.h"

Cells
new_cells(int count)
{
	return (Cells){.count = count,
	               .ages = NEW(double, count),
	               .ends = NEW(double, count),
	               .deaths = NEW(double, count),
	               .exposure = NEW(double, count)};
}

Cells
no_cells(Status status)
{
	return (Cells){.status = status};
}

void
fail_schedule(Schedule *schedule, Status reason)
{
	add_status(&reason, schedule->status);
	*schedule = no_cells(reason);
}

Cells
cells_slice(const Cells *cells, int first, int count)
{
	Cells slice = *cells;

	slice.count = count;
	slice.last_age = first + count == cells->count ? cells->last_age : LAST_UNDECIDED;
	slice.groups = cells->groups ? cells->groups + first : NULL;
	slice.periods = cells->periods ? cells->periods + first : NULL;
	slice.holders = cells->holders ? cells->holders + first : NULL;
	slice.loadings = cells->loadings ? cells->loadings + (size_t) first * cells->factors : NULL;
	slice.errors = cells->errors ? cells->errors + first : NULL;
	slice.ages += first;
	slice.ends += first;
	slice.deaths += first;
	slice.exposure += first;
	return slice;
}

Cells
cells_like(const Cells *cells, int room)
{
	Cells like = new_cells(room);

	like.count = 0;
	like.groups = cells->groups ? NEW(const char *, room) : NULL;
	like.periods = cells->periods ? NEW(double, room) : NULL;
	like.holders = cells->holders ? NEW(const char *, room) : NULL;
	like.errors = cells->errors ? NEW(CellError, room) : NULL;
	like.absent_are_zeros = cells->absent_are_zeros;
	like.kind = cells->kind;
	like.status = cells->status;
	like.doubtful = cells->doubtful;
	like.doubtful_count = cells->doubtful_count;
	return like;
}

void
append_cell(Cells *to, const Cells *from, int cell)
{
	int at = to->count++;

	if (to->groups)
		to->groups[at] = from->groups[cell];
	if (to->periods)
		to->periods[at] = from->periods[cell];
	if (to->holders)
		to->holders[at] = from->holders[cell];
	if (to->errors)
		to->errors[at] = cell_error(from, cell);
	to->ages[at] = from->ages[cell];
	to->ends[at] = from->ends[cell];
	to->deaths[at] = from->deaths[cell];
	to->exposure[at] = from->exposure[cell];
}

Amounts
known_amounts(const Cells *cells)
{
	Amounts known = {0};

	for (int i = 0; i < cells->count; i++)
	{
		known.deaths += cells->deaths[i] > 0 ? cells->deaths[i] : 0;
		known.exposure += cells->exposure[i] > 0 ? cells->exposure[i] : 0;
	}
	return known;
}

Status
whole_status(const Cells *cells)
{
	GroupNotes notes = {0};

	for (int g = 0; g < cells->doubtful_count; g++)
		add_group_note(&notes, cells->doubtful[g].name, cells->doubtful[g].status);
	return joined_statuses(cells->status, group_notes_status(&notes));
}

bool
has_ends(const Cells *cells)
{
	for (int i = 0; i < cells->count; i++)
		if (!isnan(cells->ends[i]))
			return true;
	return false;
}

const char *
band_text(double age, double end)
{
	if (isnan(end))
		return core_format("%g", age);
	return isinf(end) ? core_format("[%g,)", age) : core_format("[%g,%g)", age, end);
}

void
check_band(double age, double end)
{
	if (!(age >= 0 && age <= MAX_AGE))
		core_fail(FAULT_VALUE, "Give ages in years, and NULL for an unknown age.",
		          "age must be between 0 and %d, not %g", MAX_AGE, age);
	if (end <= age || (isfinite(end) && end > MAX_AGE + 1))
		core_fail(FAULT_VALUE, "A band ends after it starts; an open band has no upper bound, as in '[85,)'.",
		          "invalid age band [%g,%g)", age, end);
}

bool
same_group(const Cells *cells, int a, int b)
{
	if (!cells->groups || cells->groups[a] == cells->groups[b])
		return true;
	return cells->groups[a] && cells->groups[b] && strcmp(cells->groups[a], cells->groups[b]) == 0;
}

static void
check_follows(const Cells *cells, int i)
{
	int order = cells->periods ? compare_numbers(cells->periods[i - 1], cells->periods[i]) : 0;
	double age = cells->ages[i], before = cells->ages[i - 1];

	if (order > 0 || (order == 0 && compare_numbers(before, age) > 0))
		core_fail(FAULT_VALUE,
		          "List the cells in order of period and age, or build the value with its aggregate.",
		          "cell %d, at age %g, is out of order", i + 1, age);
	if (order == 0 && (before == age || cells->ends[i - 1] > age))
		core_fail(FAULT_VALUE, "Leave out subtotal rows, or use one set of bands for the whole group.",
		          "age bands %s and %s overlap", band_text(before, cells->ends[i - 1]),
		          band_text(age, cells->ends[i]));
}

void
check_error(double deaths, CellError error)
{
	const char *hint = "The variance of weighted deaths is the sum of their squared weights.";

	if (isnan(deaths))
		return;
	if (isnan(error.variance))
		core_fail(FAULT_NULL, hint, "%g deaths have a NULL variance", deaths);
	check_between(error.variance, 0, square(MAX_AMOUNT), "variance");
	check_between(error.covariance, -square(MAX_AMOUNT), square(MAX_AMOUNT), "covariance");
	if (!isnan(error.squared_exposure))
		check_between(error.squared_exposure, 0, square(MAX_AMOUNT), "squared_exposure");
	if (deaths == 0 && error.variance > 0)
		core_fail(FAULT_VALUE, hint, "no deaths have the variance %g", error.variance);
}

static void
check_figures(const Cells *cells, int i)
{
	if (!isnan(cells->deaths[i]))
		check_amount(cells->deaths[i], "deaths");
	if (!isnan(cells->exposure[i]))
		check_amount(cells->exposure[i], "exposure");
	if (cells->errors)
		check_error(cells->deaths[i], cells->errors[i]);
	if (cells->kind == KIND_COUNTS || isnan(cells->ages[i]))
		return;
	if (cells->kind == KIND_FITTED ? !(cells->exposure[i] > 0) : cells->exposure[i] != 1)
		core_fail(FAULT_VALUE, "Rates cannot be added up: give one row an age, and GROUP BY the rest.",
		          "age %g has %g rates or probabilities", cells->ages[i], cells->exposure[i]);
	if (cells->kind == KIND_PROBABILITIES && cells->deaths[i] > 1)
		check_between(cells->deaths[i], 0, 1, "a probability of dying");
}

void
check_cells(const Cells *cells)
{
	check_limit(cells->count, MAX_CELLS, "cells");
	for (int i = 0, bands = 0; i < cells->count; i++)
	{
		bool continues = i > 0 && same_group(cells, i - 1, i);
		if (!continues || bands == 1)
			core_check_cancel();

		if (!isnan(cells->ages[i]))
			check_band(cells->ages[i], cells->ends[i]);
		if (cells->periods && !isnan(cells->periods[i]))
			check_between(cells->periods[i], -MAX_AMOUNT, MAX_AMOUNT, "period");
		check_figures(cells, i);
		if (continues)
			check_follows(cells, i);
		bands = continues && !(cells->periods && cells->periods[i] != cells->periods[i - 1]) ? bands + 1 : 1;
		if (bands > MAX_BANDS)
			check_limit(bands, MAX_BANDS, "age bands");
	}
}

CellCollector
new_collector_with(bool has_errors)
{
	CellCollector collector;

	accumulator_init(&collector.table, (CellShape){4, has_errors ? SUMS_WITH_ERRORS : SUM_VARIANCE, 0});
	return collector;
}

CellCollector
new_collector(void)
{
	return new_collector_with(false);
}

void
add_error_sums(Sum *sums, CellError error)
{
	sum_add(&sums[SUM_VARIANCE], error.variance);
	sum_add(&sums[SUM_COVARIANCE], error.covariance);
	sum_add(&sums[SUM_SQUARED_EXPOSURE], error.squared_exposure);
}

CellError
error_of_sums(const Sum *sums)
{
	return (CellError){sum_value(sums[SUM_VARIANCE]), sum_value(sums[SUM_COVARIANCE]),
	                   sum_value(sums[SUM_SQUARED_EXPOSURE])};
}

void
collect_with_error(CellCollector *collector, const double key[4], Amounts amounts, CellError error)
{
	uint64_t words[] = {number_key(key[0]), number_key(key[1]), number_key(key[2]), number_key(key[3])};
	Sum *sums = cell_sums(&collector->table, accumulator_cell(&collector->table, words, COUNT_OF(words)));

	core_check_cancel();
	sum_add(&sums[SUM_DEATHS], amounts.deaths);
	sum_add(&sums[SUM_EXPOSURE], amounts.exposure);
	if (collector->table.shape.sums == SUMS_WITH_ERRORS)
		add_error_sums(sums, error);
}

void
collect_from(CellCollector *collector, double group, double period, double age, double end,
             const Cells *cells, int cell)
{
	collect_with_error(collector, (double[]){group, period, age, end},
	                   (Amounts){cells->deaths[cell], cells->exposure[cell]}, cell_error(cells, cell));
}

void
collect_cell(CellCollector *collector, double group, double period, double age, double end, double deaths,
             double exposure)
{
	collect_with_error(collector, (double[]){group, period, age, end}, (Amounts){deaths, exposure},
	                   (CellError){deaths, 0, exposure});
}

Cells
collected_cells(const CellCollector *collector, const char **names, bool by_period)
{
	const Accumulator *table = &collector->table;
	int *order = accumulator_order(table);
	Cells cells = new_cells(table->count);

	cells.groups = names ? NEW(const char *, cells.count) : NULL;
	cells.periods = by_period ? NEW(double, cells.count) : NULL;
	cells.errors = table->shape.sums == SUMS_WITH_ERRORS ? NEW(CellError, cells.count) : NULL;
	for (int i = 0; i < cells.count; i++)
	{
		const uint64_t *key = cell_key(table, order[i]);

		core_check_cancel();
		if (names && !isnan(key_number(key[0])))
			cells.groups[i] = names[(int) key_number(key[0])];
		if (by_period)
			cells.periods[i] = key_number(key[1]);
		if (cells.errors)
			cells.errors[i] = error_of_sums(cell_sums(table, order[i]));
		cells.ages[i] = key_number(key[2]);
		cells.ends[i] = key_number(key[3]);
		cells.deaths[i] = sum_value(cell_sums(table, order[i])[SUM_DEATHS]);
		cells.exposure[i] = sum_value(cell_sums(table, order[i])[SUM_EXPOSURE]);
	}
	return cells;
}
