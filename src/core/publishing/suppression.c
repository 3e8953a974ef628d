#include "core/publishing/suppression.h"

#include "core/base/arrays.h"
#include "core/publishing/leeway.h"

typedef struct Choice
{
	const CrossTable *table;
	SuppressionRule rule;
	Visibility *cells;
	int *order, *places, first_secret;
} Choice;

static bool
is_secret(Visibility cell)
{
	return cell == CELL_SMALL || cell == CELL_HIDDEN_BEFORE;
}

/* Among equals, a total comes before its parts, as it does in the table. */
static int
compare_turns(const void *a, const void *b, void *context)
{
	const Choice *choice = context;
	int i = *(const int *) a, j = *(const int *) b;
	int order = is_secret(choice->cells[i]) - is_secret(choice->cells[j]);

	if (order == 0)
		order = (choice->cells[j] == CELL_SHOWN_BEFORE) - (choice->cells[i] == CELL_SHOWN_BEFORE);
	if (order == 0)
		order = compare_numbers(table_count(choice->table, j), table_count(choice->table, i));
	return order != 0 ? order : i - j;
}

static void
set_turns(Choice *choice)
{
	int count = choice->table->cells.count;

	for (int cell = 0; cell < count; cell++)
	{
		double value = table_count(choice->table, cell);

		if (value < choice->rule.least_shown && (value > 0 || choice->rule.hides_zeros))
			choice->cells[cell] = CELL_SMALL;
		choice->order[cell] = cell;
		choice->first_secret += !is_secret(choice->cells[cell]);
	}
	core_sort(choice->order, count, sizeof(int), compare_turns, choice);
	for (int place = 0; place < count; place++)
		choice->places[choice->order[place]] = place;
}

/* Raising an inner cell by one; `end` is the first place that is of no concern. */
static int
moves_of(const Choice *choice, int cell, int end, Move *moves)
{
	int totals[MOST_TOTALS], count = cell_and_totals(choice->table, cell, totals), kept = 0;

	for (int i = 0; i < count; i++)
		if (choice->places[totals[i]] < end)
			moves[kept++] = (Move){choice->places[totals[i]], 1};
	return kept;
}

/* Zeros that are shown are known, and cannot move. */
static bool
can_move(const Choice *choice, int cell)
{
	return is_inner_cell(choice->table, cell) &&
	       (table_count(choice->table, cell) > 0 || is_secret(choice->cells[cell]));
}

static bool
is_on_bound(const Choice *choice, int cell, double bound)
{
	double count = table_count(choice->table, cell);
	bool is_lower = bound <= !choice->rule.hides_zeros;

	return can_move(choice, cell) && is_secret(choice->cells[cell]) &&
	       (is_lower ? count <= bound : count == bound);
}

static Leeway
leeway_of_secrets(const Choice *choice, double *all_room)
{
	int count = choice->table->cells.count;
	Leeway leeway = new_leeway(count, choice->first_secret, count, all_room);
	Move moves[MOST_TOTALS];

	for (int cell = 0; cell < count; cell++)
		if (can_move(choice, cell))
			add_shift(&leeway, moves, moves_of(choice, cell, count, moves));
	return leeway;
}

/*
 * Small counts lie between two bounds. The lower is one if zeros are shown, and else zero. The upper is known
 * to a reader who can tell from the pattern which cells are small. Cells on one bound can only move one way,
 * so a known sum of them gives all of them away. It does not if they can all move together, so this null
 * space must keep that vector.
 */
static Leeway
leeway_at_bound(const Choice *choice, double bound, double *all_room)
{
	int count = choice->table->cells.count, end = choice->first_secret, on_bound = 0;
	Move moves[MOST_TOTALS];

	for (int cell = 0; cell < count; cell++)
		on_bound += is_on_bound(choice, cell, bound);

	Leeway leeway = new_leeway(end, end, on_bound > 0 ? count : 0, all_room);

	if (on_bound == 0)
		return leeway;
	leeway.secret_shift = NEW(uint32_t, end);
	for (int cell = 0; cell < count; cell++)
	{
		if (!can_move(choice, cell))
			continue;

		int own = moves_of(choice, cell, end, moves);

		if (!is_on_bound(choice, cell, bound))
			add_shift(&leeway, moves, own);
		else
			for (int i = 0; i < own; i++)
				leeway.secret_shift[moves[i].place]++;
	}
	return leeway;
}

void
suppress_cells(const CrossTable *table, SuppressionRule rule, Visibility *cells)
{
	Choice choice = {table, rule, cells, NEW(int, table->cells.count), NEW(int, table->cells.count)};

	set_turns(&choice);
	if (choice.first_secret == table->cells.count)
		return;

	double all_room = 0, lowest = !rule.hides_zeros, highest = ceil(rule.least_shown) - 1;
	Leeway leeways[] = {leeway_of_secrets(&choice, &all_room), leeway_at_bound(&choice, lowest, &all_room),
	                    leeway_at_bound(&choice, highest > lowest ? highest : NAN, &all_room)};

	for (int place = 0; place < choice.first_secret; place++)
	{
		Visibility *cell = &cells[choice.order[place]];
		bool reveals = false;

		core_check_cancel();
		for (int i = 0; i < COUNT_OF(leeways) && !reveals; i++)
			reveals = showing_reveals(&leeways[i], place);
		if (reveals)
			*cell = *cell == CELL_SHOWN_BEFORE ? CELL_WITHDRAWN : CELL_SECONDARY;
		for (int i = 0; i < COUNT_OF(leeways); i++)
			(reveals ? hide_place : show_place)(&leeways[i], place);
	}
}
