#include "core/small_areas/knot_matrix.h"

#include "core/base/arrays.h"

void
pack_pairs(const KnotMatrix *matrix, int size, double *pairs)
{
	for (int i = 0; i < size; i++)
		for (int j = 0; j <= i; j++)
			*pairs++ = matrix->at[i][j];
}

KnotMatrix
unpacked_pairs(const double *pairs, int size)
{
	KnotMatrix matrix = {0};

	for (int i = 0; i < size; i++)
		for (int j = 0; j < size; j++)
			matrix.at[i][j] = pairs[pair_index(i, j)];
	return matrix;
}

/* Each row of Cholesky's factor gives the next row of its inverse. */
static inline bool
inverse_root_of_size(const KnotMatrix *matrix, int size, KnotMatrix *root)
{
	*root = (KnotMatrix){0};
#pragma GCC unroll 7
	for (int i = 0; i < size; i++)
	{
		double row[MOST_KNOTS] = {0}, rest = matrix->at[i][i];

		for (int j = 0; j < i; j++)
		{
			for (int k = 0; k <= j; k++)
				row[j] += root->at[j][k] * matrix->at[i][k];
			rest -= square(row[j]);
		}
		if (!(rest > 0 && isfinite(rest)))
			return false;
		root->at[i][i] = 1 / sqrt(rest);
		for (int k = 0; k < i; k++)
		{
			double sum = 0;

			for (int j = k; j < i; j++)
				sum += row[j] * root->at[j][k];
			root->at[i][k] = -sum * root->at[i][i];
		}
	}
	return true;
}

/* With the usual size as a constant, the loops unroll. */
bool
inverse_root(const KnotMatrix *matrix, int size, KnotMatrix *root)
{
	return size == MOST_KNOTS ? inverse_root_of_size(matrix, MOST_KNOTS, root)
	                          : inverse_root_of_size(matrix, size, root);
}

void
square_of_root(const KnotMatrix *root, int size, KnotMatrix *square)
{
	for (int i = 0; i < size; i++)
	{
		double row[MOST_KNOTS] = {0};

		for (int k = i; k < size; k++)
			for (int j = 0; j < MOST_KNOTS; j++)
				row[j] += root->at[k][i] * root->at[k][j];
		memcpy(square->at[i], row, sizeof row);
	}
}

bool
invert(const KnotMatrix *matrix, int size, KnotMatrix *inverse)
{
	KnotMatrix root;

	if (!inverse_root(matrix, size, &root))
		return false;
	square_of_root(&root, size, inverse);
	return true;
}

KnotMatrix
plus_chain(const KnotMatrix *matrix, const KnotChain *chain, int size)
{
	KnotMatrix sum = *matrix;

	for (int k = 0; k < size; k++)
		sum.at[k][k] += chain->own[k];
	for (int k = 0; k + 1 < size; k++)
		sum.at[k][k + 1] = sum.at[k + 1][k] += chain->next[k];
	return sum;
}

KnotMatrix
marginal_precision(const KnotChain *information, const KnotMatrix *covariance, int size)
{
	KnotMatrix half, precision = {0};

	for (int i = 0; i < size; i++)
		multiply_chain(information, covariance->at[i], size, half.at[i]);
	for (int i = 0; i < size; i++)
		for (int j = 0; j < size; j++)
			precision.at[i][j] = -information->own[i] * half.at[i][j] -
			                     (i > 0 ? information->next[i - 1] * half.at[i - 1][j] : 0) -
			                     (i + 1 < size ? information->next[i] * half.at[i + 1][j] : 0);
	return plus_chain(&precision, information, size);
}
