#include "core/regression/centring.h"

#include "core/base/arrays.h"

/* What is left of a column, as a share of its spread, below which it is replaced. */
#define NEARLY_COLLINEAR 1e-2
/* Below this share of its size, what is left is rounding, and the column is left to be dropped. */
#define ROUNDING 1e-12

static bool
is_numeric_block(const Design *design, const Block *block)
{
	for (int v = 0; v < design->terms->variable_count; v++)
		if (has_variable(block->variables, v) && design->terms->variables[v].is_factor)
			return false;
	return true;
}

static bool
has_numeric_variable(const Terms *terms)
{
	for (int v = 0; v < terms->variable_count; v++)
		if (!terms->variables[v].is_factor)
			return true;
	return false;
}

static CentredBlock
raw_block(const Design *design, const Patterns *patterns, int b)
{
	CentredBlock raw = {NEW(double, patterns->count), NEW(double, design->block_count)};

	raw.recipe[b] = 1;
	for (int p = 0; p < patterns->count; p++)
		design_entry(design, &design->blocks[b], pattern_values(patterns, p), &raw.values[p]);
	return raw;
}

static void
subtract(CentredBlock *block, const CentredBlock *other, double multiple, int patterns, int blocks)
{
	for (int p = 0; p < patterns; p++)
		block->values[p] -= multiple * other->values[p];
	for (int b = 0; b < blocks; b++)
		block->recipe[b] -= multiple * other->recipe[b];
}

static double
midrange(const double *values, int count)
{
	double least = INFINITY, most = -INFINITY;

	for (int i = 0; i < count; i++)
	{
		least = fmin(least, values[i]);
		most = fmax(most, values[i]);
	}
	return (least + most) / 2;
}

static double
length_of(const CentredBlock *block, int patterns)
{
	return sqrt(dot(block->values, block->values, patterns));
}

CentredBlock *
centre_blocks(const Design *design, const Patterns *patterns)
{
	int count = patterns->count, blocks = design->block_count, basis_count = 0;
	CentredBlock *centred = NEW(CentredBlock, blocks), *basis = NEW(CentredBlock, blocks);

	for (int b = 0; b < blocks && has_numeric_variable(design->terms); b++)
	{
		if (!is_numeric_block(design, &design->blocks[b]))
			continue;

		CentredBlock own = raw_block(design, patterns, b);
		double size = length_of(&own, count);

		if (design->blocks[b].variables == 0)
		{
			basis[0] = own;
			basis_count = 1;
			continue;
		}
		subtract(&own, &basis[0], midrange(own.values, count), count, blocks);

		CentredBlock rest = {copy_of(own.values, count), copy_of(own.recipe, blocks)};

		/* Gram and Schmidt's method, twice over, as once leaves too much rounding. */
		for (int k = 0; k < 2 * basis_count; k++)
		{
			const CentredBlock *other = &basis[k % basis_count];

			core_check_cancel();
			subtract(&rest, other, dot(rest.values, other->values, count) / square(length_of(other, count)),
			         count, blocks);
		}

		bool is_new = length_of(&rest, count) > ROUNDING * size;

		centred[b] =
		    is_new && length_of(&rest, count) < NEARLY_COLLINEAR * length_of(&own, count) ? rest : own;
		if (is_new)
			basis[basis_count++] = rest;
	}
	return centred;
}
