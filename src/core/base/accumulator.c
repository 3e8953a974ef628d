#include "core/base/accumulator.h"

#include "core/base/arrays.h"
#include "core/base/checks.h"
#include "core/base/limits.h"

#define FIRST_CAPACITY 8

_Static_assert(MAX_CELLS < 1 << CELL_BITS, "a slot must hold the index of any cell");

void
accumulator_init(Accumulator *table, CellShape shape)
{
	table->shape = shape;
	table->stride = shape.key_words + 2 * shape.sums + shape.plains;
	table->count = 0;
	table->capacity = FIRST_CAPACITY;
	table->words = NEW(uint64_t, FIRST_CAPACITY * table->stride);
	table->slots = NEW(uint32_t, 2 * FIRST_CAPACITY);
}

static void
index_cell(Accumulator *table, int cell)
{
	uint64_t hash = key_hash(cell_key(table, cell), table->shape.key_words);
	uint32_t slot = first_slot(table, hash);

	while (table->slots[slot])
		slot = (slot + 1) & (2 * table->capacity - 1);
	table->slots[slot] = slot_mark(hash) | (cell + 1);
}

static void
grow(Accumulator *table)
{
	size_t capacity = 2 * (size_t) table->capacity;

	table->words = core_resize(table->words, capacity * table->stride, sizeof(uint64_t));
	table->slots = core_resize(table->slots, 2 * capacity, sizeof(uint32_t));
	table->capacity = (int) capacity;
	memset(table->slots, 0, 2 * capacity * sizeof(uint32_t));
	for (int cell = 0; cell < table->count; cell++)
	{
		if (cell % 1024 == 1023)
			core_check_cancel();
		index_cell(table, cell);
	}
}

int
accumulator_insert(Accumulator *table, const uint64_t *key)
{
	if (table->count >= MAX_CELLS)
		check_limit(table->count + 1, MAX_CELLS, "distinct cells in one aggregate");
	if (table->count == table->capacity)
		grow(table);

	int cell = table->count++;

	memset(cell_key(table, cell), 0, table->stride * sizeof(uint64_t));
	memcpy(cell_key(table, cell), key, table->shape.key_words * sizeof(uint64_t));
	index_cell(table, cell);
	return cell;
}

int
accumulator_merge(Accumulator *table, const uint64_t *key, const Sum *values)
{
	int cell = accumulator_cell(table, key, table->shape.key_words);
	Sum *sums = cell_sums(table, cell);
	const double *plains = (const double *) (values + table->shape.sums);

	for (int i = 0; i < table->shape.sums; i++)
	{
		sum_add(&sums[i], values[i].high);
		sums[i].low += values[i].low;
	}
	for (int i = 0; i < table->shape.plains; i++)
	{
		double *own = &cell_plains(table, cell)[i];

		*own = i < table->shape.plains - table->shape.maxima ? *own + plains[i] : fmax(*own, plains[i]);
	}
	return cell;
}

static int
compare_cells(const void *a, const void *b, void *context)
{
	const Accumulator *table = context;
	const uint64_t *left = cell_key(table, *(const int *) a), *right = cell_key(table, *(const int *) b);

	for (int i = 0; i < table->shape.key_words; i++)
		if (left[i] != right[i])
			return compare_numbers(key_number(left[i]), key_number(right[i]));
	return 0;
}

int *
accumulator_order(const Accumulator *table)
{
	int *order = NEW(int, table->count);

	for (int i = 0; i < table->count; i++)
		order[i] = i;
	core_sort(order, table->count, sizeof(int), compare_cells, (void *) table);
	return order;
}
