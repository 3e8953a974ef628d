/* The keyed cell accumulator behind every aggregate: a hash table from a few words to a few sums. */
#pragma once

#include "core/base/runtime.h"

#define CELL_BITS 21

/* A sum that carries its rounding error, so that the order of the rows does not show. */
typedef struct Sum
{
	double high, low;
} Sum;

/* A cell is its key, then `sums` Sums, then `plains` doubles (for whole numbers, which add exactly). */
typedef struct CellShape
{
	int key_words, sums, plains;
	int maxima; /* the last so many plains are maxima, of numbers that are not negative */
} CellShape;

typedef struct Accumulator
{
	CellShape shape;
	int stride; /* words in a cell */
	int count, capacity;
	uint64_t *words; /* the cells, in order of arrival */
	uint32_t *slots; /* twice the capacity; a key's mark with its cell's index plus one, or zero */
} Accumulator;

void accumulator_init(Accumulator *table, CellShape shape);
/* Adds an empty cell for a key that is not there, and returns its index. */
int accumulator_insert(Accumulator *table, const uint64_t *key);
/* Adds the values of another table's cell to those of the cell with the given key, and returns that cell. */
int accumulator_merge(Accumulator *table, const uint64_t *key, const Sum *values);
/* Cell indices in order of their keys, read as numbers. */
int *accumulator_order(const Accumulator *table);

static inline void
sum_add(Sum *sum, double x)
{
	double total = sum->high + x;
	double taken = total - sum->high;

	sum->low += (sum->high - (total - taken)) + (x - taken);
	sum->high = total;
}

static inline double
sum_value(Sum sum)
{
	return sum.high + sum.low;
}

/* Equal numbers get equal words, whatever the sign of zero or the bits of NAN. */
static inline uint64_t
number_key(double number)
{
	uint64_t word;

	number = isnan(number) ? NAN : number + 0.0;
	memcpy(&word, &number, sizeof word);
	return word;
}

static inline double
key_number(uint64_t word)
{
	double number;

	memcpy(&number, &word, sizeof number);
	return number;
}

static inline uint64_t *
cell_key(const Accumulator *table, int cell)
{
	return table->words + (size_t) cell * table->stride;
}

static inline Sum *
cell_sums(const Accumulator *table, int cell)
{
	return (Sum *) (cell_key(table, cell) + table->shape.key_words);
}

static inline double *
cell_plains(const Accumulator *table, int cell)
{
	return (double *) (cell_sums(table, cell) + table->shape.sums);
}

static inline uint64_t
key_hash(const uint64_t *key, int key_words)
{
	uint64_t hash = 0;

	for (int i = 0; i < key_words; i++)
	{
		hash ^= key[i];
		hash = (hash ^ (hash >> 32)) * UINT64_C(0x9E3779B97F4A7C15);
	}
	return hash;
}

/* The high bits are the well-mixed ones. */
static inline uint32_t
first_slot(const Accumulator *table, uint64_t hash)
{
	return (uint32_t) (hash >> (32 + __builtin_clz(table->capacity)));
}

/* More bits of the hash, kept above the cell's index. They spare reading the cells of other keys. */
static inline uint32_t
slot_mark(uint64_t hash)
{
	return (uint32_t) (hash >> 31) << CELL_BITS;
}

/* The cell of a key, or -1. Callers pass key_words so that the loops unroll. */
static inline int
accumulator_find(const Accumulator *table, const uint64_t *key, int key_words)
{
	uint64_t hash = key_hash(key, key_words);
	uint32_t mask = 2 * table->capacity - 1;

	for (uint32_t slot = first_slot(table, hash); table->slots[slot]; slot = (slot + 1) & mask)
	{
		uint32_t unmarked = table->slots[slot] ^ slot_mark(hash);

		if (unmarked >> CELL_BITS)
			continue;

		const uint64_t *held = cell_key(table, (int) unmarked - 1);
		uint64_t difference = 0;

		for (int i = 0; i < key_words; i++)
			difference |= held[i] ^ key[i];
		if (difference == 0)
			return (int) unmarked - 1;
	}
	return -1;
}

/* The cell of a key, which is added if new. */
static inline int
accumulator_cell(Accumulator *table, const uint64_t *key, int key_words)
{
	int cell = accumulator_find(table, key, key_words);

	return cell >= 0 ? cell : accumulator_insert(table, key);
}
