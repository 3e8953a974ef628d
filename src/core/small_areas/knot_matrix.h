/* Symmetric matrices by knot. They have one small size, as GSL's calls would cost more than their arithmetic.
 */
#pragma once

#include "core/base/arrays.h"
#include "core/small_areas/age_pattern.h"

typedef struct KnotMatrix
{
	double at[MOST_KNOTS][MOST_KNOTS];
} KnotMatrix;

/* One that links neighbouring knots only, as the information from a linear spline does. */
typedef struct KnotChain
{
	double own[MOST_KNOTS], next[MOST_KNOTS];
} KnotChain;

/* The distinct entries, row by row up to the diagonal. */
#define MOST_PAIRS (MOST_KNOTS * (MOST_KNOTS + 1) / 2)

static inline int
pair_count(int size)
{
	return size * (size + 1) / 2;
}

static inline int
pair_index(int i, int j)
{
	return i >= j ? pair_count(i) + j : pair_count(j) + i;
}

void pack_pairs(const KnotMatrix *matrix, int size, double *pairs);
KnotMatrix unpacked_pairs(const double *pairs, int size);

/* Sets a lower triangular R such that R'R is the matrix's inverse. Returns false if it is not positive
 * definite. */
bool inverse_root(const KnotMatrix *matrix, int size, KnotMatrix *root);
/* R'R. */
void square_of_root(const KnotMatrix *root, int size, KnotMatrix *square);
bool invert(const KnotMatrix *matrix, int size, KnotMatrix *inverse);
KnotMatrix plus_chain(const KnotMatrix *matrix, const KnotChain *chain, int size);
/* H - H V H, of the information H and the covariance V. */
KnotMatrix marginal_precision(const KnotChain *information, const KnotMatrix *covariance, int size);

static inline void
multiply_chain(const KnotChain *chain, const double *vector, int size, double *product)
{
	for (int k = 0; k < size; k++)
		product[k] = chain->own[k] * vector[k];
	for (int k = 0; k + 1 < size; k++)
	{
		product[k] += chain->next[k] * vector[k + 1];
		product[k + 1] += chain->next[k] * vector[k];
	}
}

static inline void
multiply_matrix(const KnotMatrix *matrix, const double *vector, int size, double *product)
{
	for (int i = 0; i < size; i++)
	{
		double sum = 0;

		for (int j = 0; j < size; j++)
			sum += matrix->at[i][j] * vector[j];
		product[i] = sum;
	}
}

static inline double
variance_along(const KnotMatrix *covariance, const double *direction, int size)
{
	double product[MOST_KNOTS];

	multiply_matrix(covariance, direction, size, product);
	return dot(product, direction, size);
}
