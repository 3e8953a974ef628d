#include "core/publishing/suppression.h"

#include "core/base/arrays.h"
#include "core/publishing/null_space.h"

typedef struct Suppression
{
	const CrossTable *table;
	SuppressionRule rule;
	Visibility *cells;
	int *order, *places, first_sensitive;
} Suppression;

static bool
is_sensitive(Visibility cell)
{
	return cell == CELL_SMALL || cell == CELL_HIDDEN_BEFORE;
}

/* Among equals, a total comes before its parts, as it does in the table. */
static int
compare_priorities(const void *a, const void *b, void *context)
{
	const Suppression *suppression = context;
	int i = *(const int *) a, j = *(const int *) b;
	int order = is_sensitive(suppression->cells[i]) - is_sensitive(suppression->cells[j]);

	if (order == 0)
		order = (suppression->cells[j] == CELL_SHOWN_BEFORE) - (suppression->cells[i] == CELL_SHOWN_BEFORE);
	if (order == 0)
		order = compare_numbers(table_count(suppression->table, j), table_count(suppression->table, i));
	return order != 0 ? order : i - j;
}

static void
set_publishing_order(Suppression *suppression)
{
	int count = suppression->table->cells.count;

	for (int cell = 0; cell < count; cell++)
	{
		double value = table_count(suppression->table, cell);

		if (value < suppression->rule.least_shown && (value > 0 || suppression->rule.hides_zeros))
			suppression->cells[cell] = CELL_SMALL;
		suppression->order[cell] = cell;
		suppression->first_sensitive += !is_sensitive(suppression->cells[cell]);
	}
	core_sort(suppression->order, count, sizeof(int), compare_priorities, suppression);
	for (int place = 0; place < count; place++)
		suppression->places[suppression->order[place]] = place;
}

/* The vector that raises an inner cell, and so its totals, by one. Places from `end` on are left out. */
static int
entries_of(const Suppression *suppression, int cell, int end, Entry *entries)
{
	int totals[MOST_TOTALS], count = cell_and_totals(suppression->table, cell, totals), kept = 0;

	for (int i = 0; i < count; i++)
		if (suppression->places[totals[i]] < end)
			entries[kept++] = (Entry){suppression->places[totals[i]], 1};
	return kept;
}

/* A zero that is published is known, and cannot change. */
static bool
can_change(const Suppression *suppression, int cell)
{
	return is_inner_cell(suppression->table, cell) &&
	       (table_count(suppression->table, cell) > 0 || is_sensitive(suppression->cells[cell]));
}

static bool
is_on_bound(const Suppression *suppression, int cell, double bound)
{
	double count = table_count(suppression->table, cell);
	bool is_lower = bound <= !suppression->rule.hides_zeros;

	return can_change(suppression, cell) && is_sensitive(suppression->cells[cell]) &&
	       (is_lower ? count <= bound : count == bound);
}

static NullSpace
space_of_sensitive_cells(const Suppression *suppression, double *all_entries)
{
	int count = suppression->table->cells.count;
	NullSpace space = new_null_space(count, suppression->first_sensitive, count, all_entries);
	Entry entries[MOST_TOTALS];

	for (int cell = 0; cell < count; cell++)
		if (can_change(suppression, cell))
			add_vector(&space, entries, entries_of(suppression, cell, count, entries));
	return space;
}

/*
 * Small counts lie between two bounds. The lower is one if zeros are shown, and else zero. The upper is known
 * to a reader who can tell from the pattern which cells are small. Cells on one bound can only move one way,
 * so a known sum of them gives all of them away. It does not if they can all move together, so this null
 * space must keep that vector.
 */
static NullSpace
space_at_bound(const Suppression *suppression, double bound, double *all_entries)
{
	int count = suppression->table->cells.count, end = suppression->first_sensitive, on_bound = 0;
	Entry entries[MOST_TOTALS];

	for (int cell = 0; cell < count; cell++)
		on_bound += is_on_bound(suppression, cell, bound);

	NullSpace space = new_null_space(end, end, on_bound > 0 ? count : 0, all_entries);

	if (on_bound == 0)
		return space;
	space.required_vector = NEW(uint32_t, end);
	for (int cell = 0; cell < count; cell++)
	{
		if (!can_change(suppression, cell))
			continue;

		int own = entries_of(suppression, cell, end, entries);

		if (!is_on_bound(suppression, cell, bound))
			add_vector(&space, entries, own);
		else
			for (int i = 0; i < own; i++)
				space.required_vector[entries[i].place]++;
	}
	return space;
}

void
suppress_cells(const CrossTable *table, SuppressionRule rule, Visibility *cells)
{
	Suppression suppression = {table, rule, cells, NEW(int, table->cells.count),
	                           NEW(int, table->cells.count)};

	set_publishing_order(&suppression);
	if (suppression.first_sensitive == table->cells.count)
		return;

	double all_entries = 0, lowest = !rule.hides_zeros, highest = ceil(rule.least_shown) - 1;
	NullSpace spaces[] = {space_of_sensitive_cells(&suppression, &all_entries),
	                      space_at_bound(&suppression, lowest, &all_entries),
	                      space_at_bound(&suppression, highest > lowest ? highest : NAN, &all_entries)};

	for (int place = 0; place < suppression.first_sensitive; place++)
	{
		Visibility *cell = &cells[suppression.order[place]];
		bool discloses = false;

		core_check_cancel();
		for (int i = 0; i < COUNT_OF(spaces) && !discloses; i++)
			discloses = publishing_discloses(&spaces[i], place);
		if (discloses)
			*cell = *cell == CELL_SHOWN_BEFORE ? CELL_WITHDRAWN : CELL_SECONDARY;
		for (int i = 0; i < COUNT_OF(spaces); i++)
			(discloses ? withhold_cell : publish_cell)(&spaces[i], place);
	}
}
