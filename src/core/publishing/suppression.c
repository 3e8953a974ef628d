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
 * A hidden cell is at least one if zeros are shown, and at least zero otherwise. Cells at that floor can only
 * rise, so two of them with a known sum are both known. None is, so long as all of them can rise together:
 * that rise is this leeway's secret shift.
 */
static Leeway
leeway_of_floor(const Choice *choice, double *all_room)
{
	int count = choice->table->cells.count, end = choice->first_secret;
	Leeway leeway = new_leeway(end, end, count, all_room);
	Move moves[MOST_TOTALS];
	bool has_floor = false;

	leeway.secret_shift = NEW(uint32_t, end);

	for (int cell = 0; cell < count; cell++)
	{
		if (!can_move(choice, cell))
			continue;

		int own = moves_of(choice, cell, end, moves);

		if (!is_secret(choice->cells[cell]) || table_count(choice->table, cell) > !choice->rule.hides_zeros)
		{
			add_shift(&leeway, moves, own);
			continue;
		}
		has_floor = true;
		for (int i = 0; i < own; i++)
			leeway.secret_shift[moves[i].place]++;
	}
	return has_floor ? leeway : new_leeway(end, end, 0, all_room);
}

void
suppress_cells(const CrossTable *table, SuppressionRule rule, Visibility *cells)
{
	Choice choice = {table, rule, cells, NEW(int, table->cells.count), NEW(int, table->cells.count)};

	set_turns(&choice);
	if (choice.first_secret == table->cells.count)
		return;

	double all_room = 0;
	Leeway leeways[] = {leeway_of_secrets(&choice, &all_room), leeway_of_floor(&choice, &all_room)};

	for (int place = 0; place < choice.first_secret; place++)
	{
		Visibility *cell = &cells[choice.order[place]];
		bool reveals = showing_reveals(&leeways[0], place) || showing_reveals(&leeways[1], place);

		core_check_cancel();
		if (reveals)
			*cell = *cell == CELL_SHOWN_BEFORE ? CELL_WITHDRAWN : CELL_SECONDARY;
		for (int i = 0; i < COUNT_OF(leeways); i++)
			(reveals ? hide_place : show_place)(&leeways[i], place);
	}
}
